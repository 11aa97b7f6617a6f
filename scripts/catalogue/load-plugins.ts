import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { PACKAGE_ROOT } from "../../harness/package-root.ts";
import { describeFiles } from "../../harness/plugins/describe.ts";
import type { OlderTree } from "../../harness/plugins/resolve-imports.ts";
import { type Plugin, validatePlugins } from "../../harness/plugins/shapes.ts";
import type { Role } from "../../harness/protocol.ts";
import type { Session } from "../../harness/session.ts";
import { InputError } from "../../results/input-error.ts";
import type { ConfigFile } from "../options/config-file.ts";
import type { Options } from "../options/parse.ts";

const EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"];
const CLASSES_SCENARIO = join(PACKAGE_ROOT, "scenarios", "real-classes", "from-module.ts");

/** What one option asks for: plugins that it brings, and names still to be looked up. */
export type Choice<Kind extends Role> = string | Plugin<Kind>;

export function looksLikePath(text: string): boolean {
  return /[\\/]|\.[cm]?[jt]sx?$/.test(text);
}

/** The file at the path, whose extension may be left out. */
export function findFile(folder: string, path: string): string | undefined {
  const found = ["", ...EXTENSIONS]
    .map((extension) => resolve(folder, path + extension))
    .find((file) => existsSync(file) && statSync(file).isFile());
  return found && realpathSync(found);
}

export async function loadFiles<Kind extends Role>(
  session: Session,
  role: Kind,
  files: string[],
  older?: OlderTree,
): Promise<Plugin<Kind>[]> {
  const described = await describeFiles(
    session,
    files.map((file) => ({ file })),
    older,
  );
  return described.flatMap((file) => validatePlugins(role, file));
}

export interface Source {
  options: Options;
  /** Absent for flags. */
  config?: ConfigFile;
  older?: OlderTree;
  /** Whether a file that does not exist is to be passed over. */
  mayBeMissing?: (file: string) => boolean;
}

export function folderOf(session: Session, { config }: Source): string {
  return config ? dirname(config.described.ref.file) : session.cwd;
}

export async function loadChoices<Kind extends Role>(
  session: Session,
  role: Kind,
  source: Source,
): Promise<Choice<Kind>[] | undefined> {
  const { options, config, older, mayBeMissing } = source;
  const items = options[role];
  if (items === undefined) return undefined;
  const choices: Choice<Kind>[] = [];
  for (const item of items) {
    if (typeof item !== "string") {
      const { described } = config as ConfigFile;
      choices.push(...validatePlugins(role, { ...described, ref: { ...described.ref, key: role }, sketch: item }));
      continue;
    }
    const file = looksLikePath(item) ? findFile(folderOf(session, source), item) : undefined;
    if (file !== undefined) choices.push(...(await loadFiles(session, role, [file], older)));
    else if (!looksLikePath(item) || !/^[.\\/]|\.[cm]?[jt]sx?$/.test(item)) choices.push(item);
    else if (!mayBeMissing?.(resolve(folderOf(session, source), item))) {
      const where = config ? `${config.described.label}: the` : "The";
      throw new InputError(`${where} ${role} file ${item} does not exist. Check the path.`);
    }
  }
  return choices;
}

export async function loadClasses(session: Session, source: Source): Promise<Plugin<"scenario">[] | undefined> {
  const folder = folderOf(session, source);
  const refs = source.options.classes?.map((label) => {
    const isPath = /^[.\\/]/.test(label);
    const specifier =
      (looksLikePath(label) ? findFile(folder, label) : undefined) ?? (isPath ? resolve(folder, label) : label);
    return { file: CLASSES_SCENARIO, argument: { specifier, label } };
  });
  return refs && (await describeFiles(session, refs)).flatMap((file) => validatePlugins("scenario", file));
}
