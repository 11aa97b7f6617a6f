// That what `check` saves fails on a wrong lookup and passes on the mended one, however the strategy is loaded.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { strategies } from "../../strategies/index.ts";
import type { Finding } from "./finding.ts";
import { CLI, execute } from "./programs.ts";
import { writeScratch } from "./scratch.ts";

const TIMEOUT_SECONDS = 20;

const LANGUAGES = [
  { extension: "js", type: "module" },
  { extension: "js", type: "commonjs" },
  { extension: "ts", type: "module" },
  { extension: "ts", type: "commonjs" },
];

type Language = (typeof LANGUAGES)[number];

/** The wrong one has a cache at module level, which it never clears. */
function wrapperSource({ extension, type }: Language, isWrong: boolean): string {
  const any = extension === "ts" ? ": any" : "";
  const exported = extension === "js" && type === "commonjs" ? "exports.wrap" : "export const wrap";
  return `const answers = new Map();
${exported} = (lookup${any}) => (first${any}, second${any}, third${any}) => {
  if (${!isWrong}) return lookup(first, second, third);
  if (Array.isArray(third)) return lookup(first, second, third);
  if (!answers.has(first)) answers.set(first, new Map());
  const known = answers.get(first);
  if (!known.has(second)) known.set(second, lookup(first, second, third));
  return known.get(second);
};`;
}

/** It imports its wrapper without an extension, which plain Node would refuse. */
function strategySource({ extension, type }: Language, question: string): string {
  const [head, exported] =
    extension === "js" && type === "commonjs"
      ? [
          'const { strategies } = require("lookup-bench"); const { wrap } = require("./wrap"); exports.__esModule = true;',
          "exports.default =",
        ]
      : ['import { strategies } from "lookup-bench"; import { wrap } from "./wrap";', "export default"];
  const index = strategies.findIndex((each) => (each.question ?? "declaring-class") === question && !each.limits);
  return `${head}\n${exported} { name: "mine", question: "${question}", create: (setup) => wrap(strategies[${index}].create(setup)) };`;
}

/** For each program that was saved, whether it gives both exit codes on every Node. */
function replaysOf(question: string, language: Language, nodes: string[]): boolean[] {
  const { extension, type } = language;
  const write = (file: string, text: string): string =>
    writeScratch(join(`${question}-${extension}-${type}`, file), text);
  const cwd = dirname(write("package.json", JSON.stringify({ type })));
  write(
    "tsconfig.json",
    JSON.stringify({ compilerOptions: { module: type === "module" ? "esnext" : type, target: "es2022" } }),
  );
  write(`mine.${extension}`, strategySource(language, question));
  write(`wrap.${extension}`, wrapperSource(language, true));
  execute(
    process.execPath,
    [CLI, "check", "--strategy", `./mine.${extension}`, "--programs", "300", "--scenario", "start-up"],
    cwd,
  );
  const exitsWith = (code: number, file: string): boolean =>
    nodes.every(
      (node) => spawnSync(node, [CLI, "check", "--replay", join("out", "check", file)], { cwd }).status === code,
    );
  const files = readdirSync(join(cwd, "out", "check"));
  const failing = files.filter((file) => exitsWith(1, file));
  write(`wrap.${extension}`, wrapperSource(language, false));
  return files.map((file) => failing.includes(file) && exitsWith(0, file));
}

export function* replays(newerNode: string): Iterable<Finding> {
  const nodes = [...new Set([process.execPath, newerNode])];
  for (const question of new Set(strategies.map((each) => each.question ?? "declaring-class"))) {
    const results = LANGUAGES.flatMap((language) => replaysOf(question, language, nodes));
    yield {
      what: `programs of ${question} that exit 1, and 0 once it is mended`,
      measured: `${results.filter(Boolean).length} of ${results.length}`,
      target: { words: "all", met: results.length >= LANGUAGES.length && results.every(Boolean) },
    };
  }
}

export function* hang(): Iterable<Finding> {
  const file = writeScratch("hangs.mjs", 'export default { name: "hangs", create: () => () => { for (;;); } };');
  const { seconds } = execute(process.execPath, [CLI, "check", "--strategy", file], dirname(file));
  yield {
    what: "check of a lookup that always hangs",
    measured: `${seconds.toFixed(1)} s`,
    target: { words: `${2 * TIMEOUT_SECONDS} s`, met: seconds <= 2 * TIMEOUT_SECONDS },
  };
}
