import { chmodSync, readFileSync, rmSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";

const MITATA_SAMPLES = "new Array(2 ** 20)";

/** mitata sets aside a million slots for our few dozen samples, which costs every worker 16 MB and a quarter of its time. */
const growMitataSamplesOnDemand: Plugin = {
  name: "grow-mitata-samples-on-demand",
  setup(bundler): void {
    bundler.onLoad({ filter: /mitata[\\/]src[\\/]lib\.mjs$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes(MITATA_SAMPLES))
        throw new Error(`mitata no longer has "${MITATA_SAMPLES}". Update scripts/build.ts.`);
      return { contents: source.replaceAll(MITATA_SAMPLES, "[]") };
    });
  },
};

const common: BuildOptions = { bundle: true, outdir: "dist", logLevel: "warning" };
const forNode: BuildOptions = { ...common, format: "esm", platform: "node", target: "node20" };

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({ ...forNode, entryPoints: ["commands/cli.ts", "commands/index.ts"], packages: "external", splitting: true }),
  // One small file with its libraries inside, as CommonJS, which starts faster. It starts thousands of times in a run.
  build({
    ...forNode,
    entryPoints: { worker: "harness/worker/main.ts" },
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    external: ["benchmark", "bun:jsc", "@mitata/counters"],
    plugins: [growMitataSamplesOnDemand],
  }),
  build({ ...common, entryPoints: { page: "reports/page/client.tsx" }, minify: true, target: "es2022" }),
  build({ ...common, entryPoints: { page: "reports/page/page.css" }, minify: true }),
]);
chmodSync("dist/cli.js", 0o755);
