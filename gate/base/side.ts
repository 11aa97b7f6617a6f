// One side of a gate: its tree, and the plugins that stand in it for today's.

import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { readerOf } from "../../adapters/plugin-reader.ts";
import type { Runtime } from "../../harness/launching/runtimes.ts";
import type { Failure } from "../../harness/protocol.ts";
import type { Session } from "../../harness/session/session.ts";
import { copyTree } from "../../input/file-tree.ts";
import { tsconfigFinder } from "../../plugins/compile/tsconfig.ts";
import type { Reader } from "../../plugins/description.ts";
import type { Source } from "../../plugins/load-plugins.ts";
import type { Origin } from "../../plugins/plugin-ref.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { copyMissingImports, type ImportedFile, replaceFile } from "./copy-imports.ts";
import { movedVariables } from "./side-environment.ts";
import { counterpart, type Tree } from "./tree.ts";

export type Strategy = Plugin<"strategy">;

/** The project as it is in the working tree, which chooses the cells of both sides. */
export interface Today {
  session: Session;
  tree: Tree;
  origin: Origin;
  options: { runtimes: Runtime[]; filter?: string[] };
  strategies: Strategy[];
  flags: Source["options"];
  configFile?: string;
  readConfig: (reader: Reader, file: string) => Promise<Source>;
  isIgnored: (file: string) => boolean;
}

export type LoadFault = Pick<Failure, "message" | "thrown">;

/** What a side has for one strategy. */
export type Version =
  | {
      strategy: Strategy;
      /** Whether the same flags, given at that revision, would have chosen it. */
      wasChosen: boolean;
      /** The side lacked it, so this is today's file on the side's library. */
      isCopy?: boolean;
      failure?: undefined;
    }
  | { failure: LoadFault; strategy?: undefined; wasChosen?: undefined; isCopy?: undefined };

export class Side {
  readonly today: Today;
  readonly tree: Tree;
  readonly origin: Origin;
  /** In place of the system's temporary folder, where the two sides might share a cache. */
  readonly temporary: string;
  readonly reader: Reader;
  /** By question and name. */
  readonly versions = new Map<string, Version>();
  /** Today's files that it was given, by where they were put. */
  readonly copies = new Map<string, string>();
  /** What its own config says, or why that does not load. */
  config: { options?: Source["options"]; failure?: LoadFault } = {};

  constructor(today: Today, tree: Tree) {
    this.today = today;
    this.tree = tree;
    const { cwd, imports } = today.origin;
    this.temporary = today.session.scratchPath("");
    mkdirSync(this.temporary);
    const variables = {
      ...movedVariables(today.tree.root, tree.root),
      ...Object.fromEntries(["TMPDIR", "TEMP", "TMP"].map((name) => [name, this.temporary])),
    };
    this.origin = { cwd: this.own(cwd), imports: imports.map((file) => this.own(file)), variables };
    this.reader = readerOf(today.session, this.origin, today.options.runtimes);
  }

  /** Where one of today's files lies on this side. */
  own(file: string): string {
    return counterpart(this.today.tree, this.tree, file);
  }

  copy(file: string, place: string = this.own(file)): string {
    const tsconfigs = this.#tsconfigsOfNewFolders(dirname(file));
    for (const tsconfig of tsconfigs) copyTree(tsconfig, this.own(tsconfig));
    replaceFile(this.today.session.compiler, file, place);
    this.copies.set(place, file);
    return place;
  }

  /** They say how a new benchmark is compiled, and can be about nothing that the side has. */
  #tsconfigsOfNewFolders(folder: string): string[] {
    if (existsSync(this.own(folder))) return [];
    const own = [join(folder, "tsconfig.json")].filter((file) => existsSync(file));
    return [...own, ...this.#tsconfigsOfNewFolders(dirname(folder))];
  }

  /**
   * Copies what a file that was put at `place` imports and the side lacks, and gives the side's files for all its imports.
   * Build output is never copied: today's would stand in for the very code that is to be compared.
   */
  copyImports(file: string, place: string): ImportedFile[] {
    const take = (each: string): string | undefined => (this.mayTake(each) ? this.copy(each) : undefined);
    return copyMissingImports(file, place, { take, tsconfigOf: tsconfigFinder() });
  }

  mayTake(file: string): boolean {
    return !existsSync(this.own(file)) && existsSync(file) && !this.today.isIgnored(file);
  }
}

export interface Sides {
  base: Side;
  head: Side;
}
