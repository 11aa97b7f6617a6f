import { relative, sep } from "node:path";
import { DEFAULT_QUESTION } from "../lookup/default-question.ts";
import { isBuiltIn } from "../plugins/built-in-files.ts";
import type { Plugin } from "../plugins/shapes.ts";

/** The JavaScript that gets a strategy into the constant `strategy`, in the folder that the command ran in. */
export function importLines({ name, question, ref, origin }: Plugin<"strategy">): string {
  const imported = (file: string): string => {
    const path = relative(origin.cwd, file)
      .replaceAll(sep, "/")
      .replace(/^(?!\.\.\/)/, "./")
      .replace(/[%#?]/g, encodeURIComponent);
    return `await import(${JSON.stringify(file.startsWith("node:") ? file : path)})`;
  };
  const all = isBuiltIn(ref.file)
    ? '(await import("lookup-bench")).strategies'
    : `[(${imported(ref.file)}).default${ref.key ? `.${ref.key}` : ""}].flat()`;
  const ofQuestion = question === DEFAULT_QUESTION ? "" : ` && s.question === ${JSON.stringify(question)}`;
  return [
    ...origin.imports.map((file) => `${imported(file)};`),
    `const strategy = ${all}\n  .find((s) => s.name === ${JSON.stringify(name)}${ofQuestion});`,
  ].join("\n");
}
