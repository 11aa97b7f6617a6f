// Finds and reads the files that are to be replayed.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Saved, savedSchema } from "../../adapters/lookups/checking/saved-program.ts";
import { readerOf } from "../../adapters/plugin-reader.ts";
import { withSession } from "../../harness/session/session.ts";
import { explainIssue } from "../../input/explain-issue.ts";
import { InputError } from "../../input/input-error.ts";
import { DEFAULTS } from "../options/declarations.ts";

export interface SavedFile {
  file: string;
  label: string;
  saved: Saved;
  /** Where its paths start. */
  folder: string;
}

const REMEDY = 'Give --replay a file that "lookup-bench check" has saved in out/check.';

function filesAt(path: string): string[] {
  if (!existsSync(path)) throw new InputError(`${path} does not exist. ${REMEDY}`);
  if (!statSync(path).isDirectory()) {
    if (!/\.[cm]?[jt]s$/.test(path)) throw new InputError(`${path} is no saved program. ${REMEDY}`);
    return [realpathSync.native(path)];
  }
  const names = readdirSync(path).filter((name) => name.endsWith(".mjs"));
  if (names.length === 0) throw new InputError(`${path} has no .mjs file. ${REMEDY}`);
  return names.map((name) => realpathSync.native(join(path, name)));
}

/** The file may have been moved to the project's tests, so any folder above it may be the project's. */
function projectFolderOf(file: string, { strategy, question, cell }: Saved): string {
  const paths = [strategy, question, cell?.scenario].flatMap((place) => place?.file ?? place?.config ?? []);
  if (paths.length === 0) return ".";
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder))
    if (paths.every((path) => existsSync(resolve(folder, path)))) return folder;
  return ".";
}

export async function readSaved(paths: string[], signal: AbortSignal | undefined): Promise<SavedFile[]> {
  const refs = paths.flatMap(filesAt).map((file) => ({ file }));
  const cwd = realpathSync.native(".");
  const described = await withSession({ cwd, signal, timeoutSeconds: DEFAULTS.timeout }, (session) =>
    readerOf(session, { cwd, imports: [] }).describe(refs),
  );
  return described.map(({ ref: { file }, label, description }) => {
    const { data: saved, error } = savedSchema.safeParse(description ?? {}, { reportInput: true });
    if (error) throw new InputError(`${label} is no saved program: ${explainIssue(error)}. ${REMEDY}`);
    if (!(saved.parts?.length || saved.search || saved.cell))
      throw new InputError(`${label} has no parts, so there is nothing to compare. ${REMEDY}`);
    return { file, label, saved, folder: projectFolderOf(file, saved) };
  });
}
