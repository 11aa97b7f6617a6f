import { dirname, join, resolve } from "node:path";
import {
  createFilesMatcher,
  createPathsMatcher,
  findTsconfig,
  parseTsconfig,
  type TsConfigJson,
  type TsConfigResult,
} from "get-tsconfig";
import { InputError, messageOf } from "../../input/input-error.ts";
import { isFile, isInstalled } from "../source-files.ts";

export interface Tsconfig {
  /** Absent where a file has none. */
  path?: string;
  patterns?: Pick<TsConfigJson, "files" | "include" | "exclude">;
  options: TsConfigJson.CompilerOptions;
  /** The paths that `paths` and `baseUrl` make of a specifier. */
  aliasesOf: (specifier: string) => string[];
  includes: (file: string) => boolean;
}

interface ParsedConfig extends Tsconfig {
  references: string[];
}

const NONE: Tsconfig = { options: {}, aliasesOf: () => [], includes: () => false };

function parse(path: string): ParsedConfig {
  try {
    const result: TsConfigResult = { path, config: parseTsconfig(path) };
    const matchFile = createFilesMatcher(result);
    const matchPaths = createPathsMatcher(result);
    const { files, include, exclude } = result.config;
    return {
      path,
      patterns: { files, include, exclude },
      options: result.config.compilerOptions ?? {},
      aliasesOf: (specifier) => matchPaths?.(specifier) ?? [],
      includes: (file) => matchFile(file) !== undefined,
      references: (result.config.references ?? [])
        .map((reference) => resolve(dirname(path), reference.path))
        .flatMap((place) => [place, join(place, "tsconfig.json")].find(isFile) ?? []),
    };
  } catch (error) {
    throw new InputError(`${path} cannot be read (${messageOf(error)}). Correct it, or install what it extends.`);
  }
}

/** Finds a file's tsconfig as an editor does: the nearest one that includes it, itself or through `references`. */
export function tsconfigFinder(): (file: string) => Tsconfig {
  const parsed = new Map<string, ParsedConfig>();
  const configAt = (path: string): ParsedConfig =>
    parsed.get(path) ?? (parsed.set(path, parse(path)).get(path) as ParsedConfig);

  const withReferences = (path: string): ParsedConfig[] => {
    const paths = new Set([path]);
    for (const each of paths) for (const reference of configAt(each).references) paths.add(reference);
    return [...paths].map(configAt);
  };

  const ownerFrom = (path: string | undefined, file: string): Tsconfig | undefined => {
    if (path === undefined) return undefined;
    const [own, ...referenced] = withReferences(path);
    const above = dirname(dirname(path));
    return (
      [...referenced, own].find((config) => config?.includes(file)) ??
      (above === dirname(path) ? undefined : ownerFrom(findTsconfig(above), file))
    );
  };

  return (file) => {
    // A package's own tsconfig tends to extend one that is not installed, and the user's is not about it.
    const nearest = isInstalled(file) ? undefined : findTsconfig(dirname(file));
    if (nearest === undefined) return NONE;
    // One that nothing includes, such as a benchmark beside src/, goes by the nearest that sets any option.
    return (
      ownerFrom(nearest, file) ?? withReferences(nearest).find(({ options }) => Object.keys(options).length > 0) ?? NONE
    );
  };
}
