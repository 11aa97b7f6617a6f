// From a place in the code that runs to the place in the user's sources, through our own compiler's maps and their build's.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { AnyMap, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { distinct } from "../../input/collections.ts";
import { decodeText } from "../../input/decode-text.ts";
import { isFile, isInstalled } from "../source-files.ts";

export interface Place {
  file: string;
  line: number;
  column: number;
  /** What the source calls the name that stands there, if a minifier has changed it. */
  name?: string;
}

/** Lines start at 1 and columns at 0. Code that a compiler added has no place. */
export type PlaceFinder = (line: number, column: number) => Place | undefined;

export interface BuildMap {
  /** Those that are on the disk. */
  sources: string[];
  placeOf: PlaceFinder;
}

const MAP_COMMENT = /^\/[/*][#@] *sourceMappingURL=(\S+?)\s*(?:\*\/)?\s*$/gm;

function positionIn(map: TraceMap, line: number, column: number): ReturnType<typeof originalPositionFor> {
  const needle = { line: Math.max(1, line), column: Math.max(0, column) };
  const found = originalPositionFor(map, needle);
  // A line's indentation is not mapped.
  return found.line === null ? originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND }) : found;
}

/** For code that we compiled from the one file. */
export function emittedPlaceFinder(file: string, mapText: string): PlaceFinder {
  const map = new TraceMap(mapText);
  return (line, column) => {
    const found = positionIn(map, line, column);
    return found.line === null ? undefined : { file, line: found.line, column: found.column };
  };
}

function readMap(file: string): TraceMap | undefined {
  try {
    const address = [...decodeText(readFileSync(file)).matchAll(MAP_COMMENT)].at(-1)?.[1];
    // A build may write the map and hide the comment.
    const url = address === undefined ? pathToFileURL(`${file}.map`) : new URL(address, pathToFileURL(file));
    if (url.protocol !== "data:") return new AnyMap(decodeText(readFileSync(url)), url.href);
    const [, head = "", data = ""] = /^([^,]*),(.*)$/.exec(url.href) ?? [];
    const text = head.endsWith(";base64") ? Buffer.from(data, "base64").toString() : decodeURIComponent(data);
    return new AnyMap(text, pathToFileURL(file).href);
  } catch {
    // A map that is missing or broken leaves the built file to stand for itself.
    return undefined;
  }
}

function atOrAbove(folder: string, path: string): string | undefined {
  if (isFile(resolve(folder, path))) return resolve(folder, path);
  return dirname(folder) === folder ? undefined : atOrAbove(dirname(folder), path);
}

/** webpack names a source `webpack://NAME/./src/a.ts`, from a folder that it does not record. */
function fileOfSource(url: string, built: string): string | undefined {
  try {
    const file = url.startsWith("file:")
      ? fileURLToPath(url)
      : atOrAbove(dirname(built), url.replace(/^[\w-]+:\/\/[^/]*\/|\?.*$/g, ""));
    return file !== undefined && file !== built && isFile(file) ? file : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined unless the file is build output with a map. An installed package stands for itself, since the user did not write its sources. */
export function buildMapOf(file: string, builtFromIt: string[] = []): BuildMap | undefined {
  const map = isInstalled(file) || builtFromIt.includes(file) ? undefined : readMap(file);
  if (map === undefined) return undefined;
  const inputs = new Map<string, { file: string; map?: BuildMap }>();
  for (const url of map.resolvedSources) {
    const input = fileOfSource(url, file);
    // A bundler's input may be a compiler's output.
    if (input !== undefined) inputs.set(url, { file: input, map: buildMapOf(input, [...builtFromIt, file]) });
  }
  if (inputs.size === 0) return undefined;
  return {
    sources: distinct([...inputs.values()].flatMap((input) => input.map?.sources ?? [input.file])),
    placeOf(line, column): Place | undefined {
      const found = positionIn(map, line, column);
      const input = found.source === null ? undefined : inputs.get(found.source);
      if (input === undefined || found.line === null) return undefined;
      const own = { file: input.file, line: found.line, column: found.column };
      const place: Place = input.map?.placeOf(found.line, found.column) ?? own;
      return { ...place, name: place.name ?? found.name ?? undefined };
    },
  };
}
