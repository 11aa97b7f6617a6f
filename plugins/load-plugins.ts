import { existsSync, realpathSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../input/input-error.ts";
import { mayRunTasks } from "./benchmark-files/find.ts";
import { loadPaths } from "./benchmark-files/load.ts";
import { builtInFiles } from "./built-in-files.ts";
import { resolveSpecifier } from "./compile/resolve-specifier.ts";
import { tsconfigFinder } from "./compile/tsconfig.ts";
import type { Described, Reader } from "./description.ts";
import { PACKAGE_ROOT } from "./package-root.ts";
import type { Role } from "./plugin-ref.ts";
import { type Plugin, validatePlugins } from "./shapes.ts";

const EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"];

/** What one option asks for: plugins that it brings, and names still to be looked up. */
export type Choice<Kind extends Role> = string | Plugin<Kind>;

export function looksLikePath(text: string): boolean {
  return /[\\/]|\.[cm]?[jt]sx?$/i.test(text);
}

/** The file at the path, whose extension may be left out. */
export function findFile(folder: string, path: string): string | undefined {
  const found = ["", ...EXTENSIONS]
    .map((extension) => resolve(folder, path + extension))
    .find((file) => existsSync(file) && statSync(file).isFile());
  return found && realpathSync.native(found);
}

/** A file or a package, as an import in the folder would find it. */
export function findModule(folder: string, name: string, flag: string): string {
  if (isBuiltin(name)) return name.replace(/^(node:)?/, "node:");
  const importer = join(folder, "config.ts");
  const file =
    (looksLikePath(name) ? findFile(folder, name) : undefined) ??
    resolveSpecifier(name, importer, "import", tsconfigFinder()(importer))?.file;
  if (file === undefined)
    throw new InputError(`Could not resolve "${name}" for ${flag}. Check the path, or install the package.`);
  return realpathSync.native(file);
}

export async function loadFiles<Kind extends Role>(
  reader: Reader,
  role: Kind,
  files: string[],
): Promise<Plugin<Kind>[]> {
  const described = await reader.describe(files.map((file) => ({ file })));
  return described.flatMap((file) => validatePlugins(role, file));
}

/** The flags or a config, as far as they choose plugins. */
export interface Source {
  options: Partial<Record<Role, (string | object)[]>> & { classes?: string[]; files?: string[] };
  /** Absent for flags. */
  config?: Described;
  /** Whether a file that does not exist is to be passed over. */
  mayBeMissing?: (file: string) => boolean;
}

export function folderOf(reader: Reader, { config }: Source): string {
  return config ? dirname(config.ref.file) : reader.origin.cwd;
}

/** Before it is imported, since a file of tasks would then have its own library time them. */
function refuseAsStrategy(reader: Reader, source: Source, path: string, file: string | undefined): void {
  if (file ? !mayRunTasks(reader.compiler, file) : !existsSync(resolve(folderOf(reader, source), path))) return;
  const remedy = source.config ? `Move it to "files" in ${source.config.label}` : "Give its path without --strategy";
  throw new InputError(`${path} is ${file ? "written for another benchmark library" : "a folder"}. ${remedy}.`);
}

export async function loadChoices<Kind extends Role>(
  reader: Reader,
  role: Kind,
  source: Source,
): Promise<Choice<Kind>[] | undefined> {
  const { options, config, mayBeMissing } = source;
  const items = options[role];
  const paths = role === "strategy" ? options.files : undefined;
  if (items === undefined && paths === undefined) return undefined;
  const folder = folderOf(reader, source);
  const isAtBase = (path: string): boolean => mayBeMissing?.(resolve(folder, path)) === true;
  const ofPaths: object[] = await loadPaths(reader, folder, paths ?? [], isAtBase);
  const choices = ofPaths as Choice<Kind>[];
  for (const item of items ?? []) {
    if (typeof item !== "string") {
      const described = config as Described;
      choices.push(...validatePlugins(role, { ...described, ref: { ...described.ref, key: role }, description: item }));
      continue;
    }
    const file = looksLikePath(item) ? findFile(folder, item) : undefined;
    if (role === "strategy" && looksLikePath(item)) refuseAsStrategy(reader, source, item, file);
    if (file !== undefined) choices.push(...(await loadFiles(reader, role, [file])));
    else if (!looksLikePath(item) || !/^[.\\/]|\.[cm]?[jt]sx?$/i.test(item)) choices.push(item);
    else if (!isAtBase(item)) {
      const where = config ? `${config.label}: the` : "The";
      throw new InputError(`${where} ${role} file ${item} does not exist. Check the path.`);
    }
  }
  return choices;
}

export async function loadClasses(reader: Reader, source: Source): Promise<Plugin<"scenario">[] | undefined> {
  const folder = folderOf(reader, source);
  const refs = source.options.classes?.flatMap((label) => {
    const argument = { file: findModule(folder, label, "--classes"), label };
    return builtInFiles(PACKAGE_ROOT, "classes").map((file) => ({ file, argument }));
  });
  // A question may find nothing to ask of these classes.
  const described = refs && (await reader.describe(refs)).filter(({ description }) => [description].flat().length > 0);
  return described?.flatMap((file) => validatePlugins("scenario", file));
}
