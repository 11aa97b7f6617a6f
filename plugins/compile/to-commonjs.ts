// For TypeScript that `tsc` would emit as CommonJS.
import { transform } from "sucrase";
import type { Compiled } from "../compiled.ts";
import { exportedNames } from "./exported-names.ts";
import type { Source, Sources } from "./sources.ts";

/** esbuild would put every export behind getters, which a lookup pays for. sucrase assigns them, as `tsc` does. */
export async function toCommonJs(sources: Sources, { file, program }: Source, code: string): Promise<string> {
  const { esModuleInterop, module = "" } = sources.tsconfigOf(file).options;
  const converted = transform(code, {
    transforms: ["imports"],
    disableESTransforms: true,
    preserveDynamicImport: true,
    enableLegacyTypeScriptModuleInterop: esModuleInterop === false && !/^node/i.test(module),
  }).code;
  // `tsc` exports functions before anything runs, which a cycle of imports may rely on.
  const hoisted = program.body.flatMap((node) =>
    node.type === "ExportNamedDeclaration" && node.declaration?.type === "FunctionDeclaration"
      ? [`exports.${node.declaration.id.name}=${node.declaration.id.name};`]
      : [],
  );
  return converted.replace('"use strict";', (directive) => directive + hoisted.join(""));
}

export async function facadeOf(sources: Sources, source: Source): Promise<Compiled["facade"]> {
  const names = [...(await exportedNames(sources, source))].filter((name) => name !== "default");
  // Node's default export is all of `exports`. Where the tsconfig is not written for Node, it is `exports.default`.
  const followsNode =
    /\.c[jt]s$/.test(source.file) || /^node/i.test(sources.tsconfigOf(source.file).options.module ?? "");
  return [
    'import{createRequire}from"node:module";import{fileURLToPath}from"node:url";',
    "const all=createRequire(import.meta.url)(fileURLToPath(import.meta.url));",
    `export default ${followsNode ? "all" : "all?.__esModule?all.default:all"};`,
    ...names.map(
      (name, index) =>
        `const value${index}=all[${JSON.stringify(name)}];export{value${index} as ${JSON.stringify(name)}};`,
    ),
  ].join("");
}
