// Starts the things that are compared, each as a user would: lookup-bench, and the plain alternatives.
import { spawn, spawnSync } from "node:child_process";
import { basename, join } from "node:path";
import { json } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { isTimed } from "../../results/cells.ts";
import { readResults } from "../../results/read.ts";
import type { Results, TimedCell } from "../../results/schema.ts";
import type { PlainMethod } from "./plain.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

export const POST_STRATEGIES = ["exception-driven", "linear-scan", "loop", "cached-map"];
export const POST_DEPTHS = [1, 2, 3, 4];

export const CLI = join(PACKAGE_ROOT, "dist", "cli.js");
const IMPORT_PLAIN = `import * as plain from ${JSON.stringify(join(PACKAGE_ROOT, "scripts", "calibrate", "plain.ts"))};`;
const OUT = join(SCRATCH, "out");

export function builtInFile(strategy: string): string {
  return join(PACKAGE_ROOT, "strategies", "declaring-class", `${strategy}.ts`);
}

/** Gives the output and the wall time. Exits 1 and 3 are verdicts. */
export function execute(
  program: string,
  args: string[],
  cwd = PACKAGE_ROOT,
  env: NodeJS.ProcessEnv = {},
): { stdout: string; seconds: number } {
  const start = secondsNow();
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  if (![0, 1, 3].includes(status ?? -1)) throw new Error(`${program} ${args.join(" ")} failed: ${stderr}`);
  return { stdout, seconds: secondsNow() - start };
}

export function lookupBench(
  command: "run" | "gate",
  args: string[],
  cwd?: string,
  env?: NodeJS.ProcessEnv,
): Results & { seconds: number } {
  const file = writeScratch(join("out", command === "run" ? "results.json" : "gate.json"), "");
  const { seconds } = execute(process.execPath, [CLI, command, ...args, "--out", OUT], cwd, env);
  return { ...readResults(file), seconds };
}

/** Gives the page's file. */
export function renderReport(resultsFile: string): string {
  const page = `${resultsFile}.html`;
  execute(process.execPath, [CLI, "report", resultsFile, "--out", page]);
  return page;
}

export function runEmptyChain(
  strategies: string[],
  depths: number[],
  ...args: string[]
): { cells: TimedCell[]; floors: TimedCell[]; seconds: number } {
  const selection = ["--scenario", "empty-chain", "--strategy", strategies.join(), "--depth", depths.join()];
  const { cells, floors, seconds } = lookupBench("run", [...selection, ...args]);
  if (!cells.every(isTimed)) throw new Error(`A cell failed: ${JSON.stringify(cells.find((cell) => !isTimed(cell)))}`);
  return { cells, floors, seconds };
}

export function emptyChainFile(): string {
  return join(PACKAGE_ROOT, "scenarios", "declaring-class", "empty-chain.scenario.ts");
}

/** A program for plain Node, in which `strategies` are the files'. JavaScript among them is not bundled. */
export function buildPlainProgram(files: string[], body: string, name = "plain.mjs"): string {
  const outfile = join(SCRATCH, name);
  const contents = `
    ${files.map((file, index) => `import strategy${index} from ${JSON.stringify(file)};`).join("\n")}
    const strategies = [${files.map((_, index) => `strategy${index}`)}];
    ${body}`;
  const stdin = { contents, resolveDir: PACKAGE_ROOT };
  buildSync({
    stdin,
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["*.mjs"],
  });
  return outfile;
}

/** Nanoseconds per lookup for each depth and strategy file, one after another in one process with no flags. */
export function runPlain(method: PlainMethod, files: string[], depths: number[]): { ns: number[]; seconds: number } {
  const program = buildPlainProgram(
    files,
    `${IMPORT_PLAIN} console.log(JSON.stringify(await plain.timePlainly("${method}", strategies, [${depths}])));`,
  );
  const { stdout, seconds } = execute(process.execPath, [program]);
  return { ns: JSON.parse(stdout), seconds };
}

export interface PlainLoop {
  strategy: string;
  scenario: string;
  stretches: number;
  milliseconds: number;
}

/** A long loop at depth 4, in plain Node with no flags. Gives each stretch's nanoseconds per lookup. Linux only. */
export async function runPlainLoop({ strategy, scenario, stretches, milliseconds }: PlainLoop): Promise<number[]> {
  const program = buildPlainProgram(
    [strategy],
    `${IMPORT_PLAIN} import scenario from ${JSON.stringify(scenario)};
    const { queries } = scenario.build({ depth: 4 });
    console.log(JSON.stringify(plain.loopPlainly(strategies[0].create(), queries, ${stretches}, ${milliseconds})));`,
    `loop-${basename(strategy)}.mjs`,
  );
  const child = spawn(process.execPath, [program], { stdio: ["ignore", "pipe", "inherit"] });
  return (await json(child.stdout)) as number[];
}

export function secondsNow(): number {
  return performance.now() / 1000;
}

export function commitAll(repository: string): void {
  const identity = ["-c", "user.name=calibrate", "-c", "user.email=calibrate@localhost", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "base"]]) execute("git", args, repository);
}
