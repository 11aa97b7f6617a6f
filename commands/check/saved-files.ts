// The folder in which `check` leaves a program for each failure.

import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { CellMeasurement } from "../../adapters/cells.ts";
import {
  FIRST_LINE,
  placeOf,
  projectPath,
  type Saved,
  savedText,
} from "../../adapters/lookups/checking/saved-program.ts";
import type { Runtime } from "../../harness/launching/runtimes.ts";
import { isRuntimePath } from "../../harness/launching/runtimes.ts";
import { InputError, isSystemError } from "../../input/input-error.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { printable } from "../../reports/terminal/text.ts";
import { writeText } from "../../results/write.ts";
import { commandLine } from "../options/flags.ts";
import { hideFromGit, shownPath } from "../output-files.ts";
import type { Project } from "../project.ts";

const LONGEST_NAME = 100;

/** Those of the folder's files that `check` has saved. */
function savedFilesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".mjs"))
    .map(({ name }) => join(folder, name))
    .filter((file) => readFileSync(file, "utf8").startsWith(FIRST_LINE));
}

export class SavedFiles {
  /** Why nothing could be saved. The check still gives its verdict, as it must in a read-only checkout. */
  problem: string | undefined;
  readonly #project: Project;
  readonly #folder: string;
  #isCleared = false;

  constructor(project: Project) {
    this.#project = project;
    this.#folder = join(project.options.out, "check");
  }

  clearEarlier(): void {
    if (this.#isCleared) return;
    this.#isCleared = true;
    this.#unlessRefused(() => {
      for (const file of savedFilesIn(this.#folder)) rmSync(file);
    });
  }

  /** Gives the command that replays it. */
  save(name: string, text: string, runtime: Runtime): string | undefined {
    const file = this.#freePath(name);
    this.#unlessRefused(() => {
      hideFromGit(this.#project.options.out);
      writeText(file, text);
    });
    if (!existsSync(file)) return undefined;
    // The file names only the kind of runtime.
    const needsPath = this.#project.options.runtime.some(isRuntimePath) && runtime.executable !== process.execPath;
    return commandLine("check", {
      replay: shownPath(file),
      runtime: needsPath ? runtime.executable : undefined,
      timeout: this.#project.flags.timeout,
    });
  }

  saveCell({ cell }: CellMeasurement): string | undefined {
    const { options } = this.#project;
    const { question, scenario, depth, classCount, runtime } = cell;
    const strategy = cell.strategy as Plugin<"strategy">;
    const saved = {
      scenario: this.#placeOfScenario(scenario),
      depth,
      classCount,
      width: options.width,
      seed: options.seed,
    };
    const text = savedText({ session: this.#project.session, runtime, question, strategy }, scenario.name, {
      cell: saved,
    });
    return this.save(`${strategy.name}.${scenario.name}`, text, runtime);
  }

  #placeOfScenario(scenario: Plugin<"scenario">): NonNullable<Saved["cell"]>["scenario"] {
    const { flags, configFile, origin } = this.#project;
    const classes = scenario.ref.argument?.label;
    if (classes === undefined || flags.classes?.includes(classes)) return { ...placeOf(scenario), classes };
    return { name: scenario.name, config: projectPath(origin.cwd, configFile as string) };
  }

  #freePath(name: string): string {
    const stem = name
      .replace(/[^\p{L}\p{N}._-]+/gu, "-")
      .replace(/^[.-]+/, "")
      .slice(0, LONGEST_NAME);
    for (let copy = 1; ; copy++) {
      const file = join(this.#folder, `${stem}${copy > 1 ? `-${copy}` : ""}.mjs`);
      if (!existsSync(file)) return file;
    }
  }

  #unlessRefused(change: () => void): void {
    try {
      change();
    } catch (error) {
      if (!(error instanceof InputError || isSystemError(error))) throw error;
      this.problem ??= printable(
        `The programs could not be saved in ${shownPath(this.#folder)}. Give --out a folder that can be written.`,
      );
    }
  }
}
