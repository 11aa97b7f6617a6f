import { rmSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";

const common: BuildOptions = { bundle: true, outdir: "dist", logLevel: "warning" };
const forNode: BuildOptions = { ...common, format: "esm", platform: "node", target: "node20" };

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({ ...forNode, entryPoints: ["scripts/cli.ts", "scripts/index.ts"], packages: "external", splitting: true }),
  // One small file with its libraries inside, as CommonJS, which starts faster. It starts thousands of times in a run.
  build({ ...forNode, entryPoints: { worker: "harness/worker/main.ts" }, format: "cjs", outExtension: { ".js": ".cjs" }, external: ["benchmark", "bun:jsc", "@mitata/counters"] }),
  build({ ...common, entryPoints: { page: "reports/page/client.tsx" }, minify: true, target: "es2022" }),
  build({ ...common, entryPoints: { page: "reports/page/page.css" }, minify: true }),
]);
