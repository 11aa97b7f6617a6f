// The post's cells under @pmndrs/labs at its defaults. It too runs each in several fresh processes.
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { removeTree } from "../../input/file-tree.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { builtInFile, emptyChainFile, execute, POST_DEPTHS, POST_STRATEGIES } from "./programs.ts";
import { writeScratch } from "./scratch.ts";

const LABS = join(PACKAGE_ROOT, "node_modules", "@pmndrs", "labs", "dist", "cli", "cli.mjs");

interface LabsResults {
  files: { benchmarks: { runs: { stats: { avg: number } }[] }[] }[];
}

export function runLabs(node: string): { ns: number[]; seconds: number } {
  writeScratch(join("labs", "package.json"), '{ "type": "module" }');
  const folder = dirname(
    writeScratch(
      join("labs", "labs.config.ts"),
      'import { defineConfig } from "@pmndrs/labs"; export default defineConfig({ benchDir: "." });',
    ),
  );
  writeScratch(
    join("labs", "post.bench.ts"),
    `import { bench } from "@pmndrs/labs";
    import chain from ${JSON.stringify(emptyChainFile())};
    ${POST_STRATEGIES.map((name, index) => `import strategy${index} from ${JSON.stringify(builtInFile(name))};`).join("\n")}
    for (const depth of [${POST_DEPTHS}]) for (const strategy of [${POST_STRATEGIES.map((_, index) => `strategy${index}`)}])
      bench(strategy.name + " " + depth, function* () {
        const lookup = strategy.create();
        const [[start, name]] = chain.build({ depth }).queries;
        yield () => lookup(start, name) === null;
      });`,
  );
  const saved = join(folder, ".labs", "results");
  removeTree(saved);
  const { seconds } = execute(node, [LABS, "-n", "post"], folder, {
    PATH: dirname(node) + delimiter + process.env.PATH,
  });
  const { files }: LabsResults = JSON.parse(readFileSync(join(saved, readdirSync(saved)[0] as string), "utf8"));
  return {
    ns: files.flatMap(({ benchmarks }) => benchmarks.flatMap(({ runs }) => runs.map(({ stats }) => stats.avg))),
    seconds,
  };
}
