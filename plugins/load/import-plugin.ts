import { DEFAULT_QUESTION } from "../../lookup/default-question.ts";
import { classesOfModule } from "../../lookup/find-classes.ts";
import { BAD_USE } from "../../lookup/operation.ts";
import type { PluginRef } from "../plugin-ref.ts";

export type Namespace = Record<string, unknown>;

/** Imports a file, in whichever way the runtime has. */
export type ImportFile = (file: string) => Promise<Namespace>;

/** Whether one of our own exports has refused its arguments, in words that have the remedy. */
export function isBadUse(error: unknown): boolean {
  return (error as { code?: unknown } | null | undefined)?.code === BAD_USE;
}

/** What the file exports by default: one plugin, a list of them, or a config. */
export async function exportedValue(importFile: ImportFile, { file, argument }: PluginRef): Promise<unknown> {
  const exported = (await importFile(file)).default as Namespace | undefined;
  // CommonJS that was compiled from an ES module has its default export one level down.
  const value = exported?.__esModule === true ? exported.default : exported;
  if (argument === undefined || typeof value !== "function") return value;
  return value(await importFile(argument.file), argument.label);
}

export async function importPlugin(importFile: ImportFile, ref: PluginRef): Promise<unknown> {
  const value = await exportedValue(importFile, ref);
  const candidates = [ref.key === undefined ? value : (value as Namespace)[ref.key]].flat() as (
    | Namespace
    | undefined
  )[];
  const plugin = candidates.find(
    (candidate) =>
      candidate?.name === ref.name &&
      (ref.question === undefined || (candidate?.question ?? DEFAULT_QUESTION) === ref.question),
  );
  if (plugin === undefined) throw new Error(`${ref.file} does not export "${ref.name}"`);
  if (ref.argument === undefined || plugin.usesClasses !== true) return plugin;
  const classes = classesOfModule(await importFile(ref.argument.file));
  return {
    ...plugin,
    build: (options: object): unknown => (plugin.build as (options: object) => unknown)({ ...options, classes }),
  };
}
