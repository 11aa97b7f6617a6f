import { exportedNames } from "./exported-names.ts";
import type { Source, Sources } from "./sources.ts";

/** The ES module that `import` gets for CommonJS that we compiled, whose exports Node would look for in the source. */
export function facadeOf(sources: Sources, source: Source): string {
  const names = [...exportedNames(sources, source)].filter((name) => name !== "default");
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
