// The working tree's plugins may import what only --head has, or what only --prepare builds. They are then read in the head.

import { existsSync } from "node:fs";
import { readerOf } from "../../adapters/plugin-reader.ts";
import { LoadError } from "../../harness/inspecting/describe.ts";
import type { Runtime } from "../../harness/launching/runtimes.ts";
import type { Session } from "../../harness/session/session.ts";
import { InputError } from "../../input/input-error.ts";
import { tsconfigFinder } from "../../plugins/compile/tsconfig.ts";
import type { Described, Reader } from "../../plugins/description.ts";
import type { PluginRef } from "../../plugins/plugin-ref.ts";
import { copyMissingImports, replaceFile } from "./copy-imports.ts";
import { counterpart, openHeadAlone, type Tree } from "./tree.ts";

interface Settings {
  base?: string;
  head?: string;
  prepare?: string;
  runtimes?: Runtime[];
}

type Trees = Record<"working" | "head", Tree>;

async function describeInHead(
  session: Session,
  { working, head }: Trees,
  today: Reader,
  runtimes: Runtime[] | undefined,
  refs: PluginRef[],
): Promise<Described[]> {
  const inHead = (file: string): string => counterpart(working, head, file);
  const take = (file: string): string | undefined => {
    const place = inHead(file);
    if (place === file) return undefined;
    replaceFile(session.compiler, file, place);
    return place;
  };
  const isLacking = (file: string): boolean => !existsSync(inHead(file));
  const takeIfLacking = (file: string): string | undefined => (isLacking(file) ? take(file) : undefined);
  for (const file of [...today.origin.imports.filter(isLacking), ...refs.map((ref) => ref.file)]) {
    const place = take(file);
    if (place) copyMissingImports(file, place, { take: takeIfLacking, tsconfigOf: tsconfigFinder() });
  }

  const origin = { cwd: inHead(today.origin.cwd), imports: today.origin.imports.map(inHead) };
  const described = await readerOf(session, origin, runtimes).describe(
    refs.map(({ file, argument, ...rest }) => ({
      ...rest,
      file: inHead(file),
      argument: argument && { ...argument, file: inHead(argument.file) },
    })),
  );
  return described.map((each, index) => ({
    ...each,
    ref: refs[index] as PluginRef,
    origin: today.origin,
    files: each.files.map((file) => counterpart(head, working, file)),
  }));
}

/** Makes what gives a command's readers that second chance. They share one checkout, which is made when it is first needed. */
export function headFallback(): (session: Session, reader: Reader, settings: Settings) => Reader {
  let opening: Promise<Trees> | undefined;
  return (session, reader, { base, head, prepare, runtimes }) => {
    if (head === undefined && prepare === undefined) return reader;
    const describe = async (refs: PluginRef[]): Promise<Described[]> => {
      try {
        return await reader.describe(refs);
      } catch (error) {
        if (!(error instanceof LoadError)) throw error;
      }
      opening ??= openHeadAlone(session, { base, head }, prepare);
      return describeInHead(session, await opening, reader, runtimes, refs).catch((error: unknown) => {
        if (!(error instanceof LoadError) || head === undefined) throw error;
        const remedy =
          prepare === undefined ? " If that revision must be installed or built first, add --prepare." : "";
        throw new InputError(`At ${head}, ${error.message}${remedy}`);
      });
    };
    return { ...reader, describe };
  };
}
