// Plants a slowdown in each branch of three published lookups in turn, and sees what the default gate makes of it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { AnyNode, Node } from "acorn";
import { ancestor } from "acorn-walk";
import { copyTree } from "../../input/file-tree.ts";
import { parseJavaScript } from "../../plugins/compile/syntax.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { Finding } from "./finding.ts";
import { commitAll, lookupBench } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const BURN = "(globalThis.trace = new Error().stack)";

const LIBRARIES = [
  {
    adapter: "nestjs",
    copied: "@nestjs/core",
    file: "metadata-scanner.js",
    specifier: "@nestjs/core/metadata-scanner.js",
    question: "list-methods",
    functions: ["getAllMethodNames"],
  },
  {
    adapter: "reflect-metadata",
    copied: "reflect-metadata",
    file: "Reflect.js",
    specifier: "reflect-metadata",
    question: "nearest-metadata",
    functions: ["getMetadata", "OrdinaryGetMetadata", "OrdinaryGetPrototypeOf"],
  },
  {
    adapter: "class-transformer",
    copied: "class-transformer",
    file: "cjs/MetadataStorage.js",
    specifier: "class-transformer/cjs/MetadataStorage.js",
    question: "nearest-metadata",
    functions: ["findMetadata", "getAncestors"],
  },
];

/** The source with a slowdown at the start of one function's body, arm of an `if` or loop's body, for each of them. */
function plantings(source: string, functions: string[]): { line: number; source: string }[] {
  const branches = new Set<Node>();
  const isWanted = (node: AnyNode): boolean => {
    const name =
      node.type === "MethodDefinition" ? node.key : node.type === "FunctionDeclaration" ? node.id : undefined;
    return name?.type === "Identifier" && functions.includes(name.name);
  };
  const add = (above: Node[], ...nodes: (Node | null | undefined)[]): void => {
    for (const node of (above as AnyNode[]).some(isWanted) ? nodes : []) if (node) branches.add(node);
  };
  const addBody = ({ body }: { body: Node }, _: unknown, above: Node[]): void => add(above, body);
  ancestor(parseJavaScript(source) as Node, {
    IfStatement: ({ consequent, alternate }, _, above) => add(above, consequent, alternate),
    FunctionDeclaration: addBody,
    FunctionExpression: addBody,
    ForStatement: addBody,
    ForOfStatement: addBody,
    DoWhileStatement: addBody,
  });
  return [...branches].map(({ start, end, loc }) => ({
    line: loc?.start.line ?? 0,
    source: `${source.slice(0, start)}{ ${BURN}; ${source.slice(start, end)} }${source.slice(end)}`,
  }));
}

export function* plantedBranches(): Iterable<Finding> {
  const tally = { failed: 0, listed: 0, silent: 0 };
  for (const { adapter, copied, file, specifier, question, functions } of LIBRARIES) {
    const repository = join(SCRATCH, adapter);
    copyTree(
      join(PACKAGE_ROOT, "node_modules", copied),
      join(repository, "library"),
      (name) => name !== "node_modules",
    );
    const wrapper = readFileSync(join(PACKAGE_ROOT, "examples", "peers", `${adapter}.ts`), "utf8");
    writeScratch(join(adapter, "adapter.ts"), wrapper.replace(`"${specifier}"`, `"./library/${file}"`));
    writeScratch(join(adapter, "package.json"), '{ "type": "module" }');
    writeScratch(
      join(adapter, "one.ts"),
      `import all from "./adapter.ts"; export default [all].flat().find((each) => each.question === "${question}");`,
    );
    commitAll(repository);
    for (const { line, source } of plantings(readFileSync(join(repository, "library", file), "utf8"), functions)) {
      writeScratch(join(adapter, "library", file), source);
      const { gate, seconds } = lookupBench("gate", ["--base", "HEAD", "--strategy", "./one.ts"], repository);
      const slower = gate?.comparisons.find(({ verdict }) => verdict === "slower");
      const outcome = slower
        ? "failed"
        : [...(gate?.lines?.untimed ?? []), ...(gate?.lines?.partlyTimed ?? [])].includes(`library/${file}:${line}`)
          ? "listed"
          : "silent";
      tally[outcome]++;
      yield {
        what: `${adapter}, line ${line}`,
        measured: `${outcome}${slower ? ` on ${slower.scenario}` : ""}, ${seconds.toFixed(0)} s`,
      };
    }
  }
  const total = tally.failed + tally.listed + tally.silent;
  yield {
    what: "planted slowdowns that fail the gate",
    measured: `${tally.failed} of ${total}`,
    target: { words: "90%", met: tally.failed >= 0.9 * total },
  };
  yield {
    what: "those that pass in silence",
    measured: String(tally.silent),
    target: { words: "none", met: tally.silent === 0 },
  };
}
