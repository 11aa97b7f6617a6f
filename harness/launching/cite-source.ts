import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { fileOfUrl } from "../../input/file-url.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { isInstalled } from "../../plugins/source-files.ts";
import type { Failure } from "../protocol.ts";

const PLACE = /^(?:\s*at (?:async )?(?:[^(\n]*\()?)?((?:file:|\/|[A-Z]:\\).*?):(\d+)(?::(\d+))?\)?$/gm;

/** Adds the user's own file and line to the message, and shortens the paths in it. */
export async function citeSource(
  compiler: Compiler,
  cwd: string,
  { stack = "", ...failure }: Failure,
): Promise<Failure> {
  const places = [...stack.matchAll(PLACE)].map(([, where = "", line, column = 1]) => ({
    file: fileOfUrl(where) ?? where,
    line: Number(line),
    column: Number(column) - 1,
  }));
  const place = places.find(({ file }) => !isInstalled(file) && !file.startsWith(`${PACKAGE_ROOT}${sep}dist${sep}`));
  const source = place && ((await compiler.placeFinder(place.file))(place.line, place.column) ?? place);
  const cited = source ? ` (${source.file}:${source.line})` : "";
  const message = failure.message.replace(/$/m, () => cited);
  return { ...failure, message: message.replaceAll(`${pathToFileURL(cwd).href}/`, "").replaceAll(cwd + sep, "") };
}
