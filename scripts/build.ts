import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { copyTree } from "../input/file-tree.ts";
import { precompileBuiltIns } from "./precompile.ts";
import { shipEsbuild, shipTypeScript, shipZodTypes, writeLicences } from "./shipped-libraries.ts";

// By its path, since the older versions that we install have a `tsc` too.
const TSC = "node_modules/typescript/bin/tsc";

/**
 * benchmark.js breaks when it is bundled, so it goes in as text, with a `require` that finds its one dependency.
 * It keeps the clocks and the timer of this moment, since a plugin may install fake ones.
 */
const BENCHMARK_JS = `const module_ = { exports: {} }, now = Date.now.bind(Date);
  const lodash = require("lodash").runInContext({ Date: { now }, setTimeout: setTimeout.bind(globalThis) });
  new Function("module", "exports", "require", "global", ${JSON.stringify(readFileSync("node_modules/benchmark/benchmark.js", "utf8"))})(
    module_, module_.exports, (name) => (name === "lodash" ? lodash : undefined), globalThis);
  module.exports = module_.exports.runInContext({ _: lodash, process: { hrtime: globalThis.process?.hrtime } });`;

// Bundled CommonJS libraries expect these. A library may declare the last two itself, so the banner must not.
const REQUIRE =
  'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';
const FILE_NAMES = { __filename: "import.meta.filename", __dirname: "import.meta.dirname" };

const withPagePlatform: Plugin = {
  name: "with-page-platform",
  setup(bundler): void {
    bundler.onResolve({ filter: /^[./]+(harness\/worker\/)?platform\.ts$/ }, () => ({
      path: resolve("harness/worker/page/platform.ts"),
    }));
  },
};

/** puppeteer imports these lazily, to download, launch or dial a browser. We start ours and hand it the connection. */
const withoutUnusedDriverParts: Plugin = {
  name: "without-unused-driver-parts",
  setup(bundler): void {
    const filter = /^(yargs|extract-zip|tar-fs|@puppeteer\/browsers)|(WebSocketTransport|LaunchOptions)\.js$/;
    bundler.onResolve({ filter }, ({ kind }) => (kind === "dynamic-import" ? { external: true } : undefined));
  },
};

const common: BuildOptions = { bundle: true, outdir: "dist", logLevel: "warning", metafile: true };
const forNode: BuildOptions = { ...common, format: "esm", platform: "node", target: "node20" };

rmSync("dist", { recursive: true, force: true });
const builds = await Promise.all([
  build({
    ...forNode,
    entryPoints: ["commands/cli.ts", "commands/command-line.ts", "commands/index.ts"],
    // `ws` can do without these.
    external: ["bufferutil", "utf-8-validate"],
    plugins: [withoutUnusedDriverParts],
    splitting: true,
    // Less to parse at every start. Names stay, for stack traces.
    minifyWhitespace: true,
    banner: { js: REQUIRE },
    define: FILE_NAMES,
  }),
  // What a plugin gets when it imports "lookup-bench", in one file since every worker may load it.
  build({ ...forNode, entryPoints: ["commands/plugin-api.ts"] }),
  build({ ...forNode, entryPoints: ["commands/plugin-api.ts"], format: "cjs", outExtension: { ".js": ".cjs" } }),
  // One small file with its libraries inside, as CommonJS, which starts faster. It starts thousands of times in a run.
  ...Object.entries({ worker: ["./other-tasks.ts"], "worker-untimed": [] }).map(([name, leftOut]) =>
    build({
      ...forNode,
      entryPoints: { [name]: "adapters/worker/process.ts" },
      format: "cjs",
      outExtension: { ".js": ".cjs" },
      external: ["internal/*", "./benchmark-js.cjs", "bun:jsc", "@mitata/counters", ...leftOut],
    }),
  ),
  build({
    ...forNode,
    entryPoints: ["harness/worker/timed/timed-code.ts"],
    format: "cjs",
    outExtension: { ".js": ".cjs" },
  }),
  build({
    bundle: true,
    metafile: true,
    platform: "node",
    stdin: { contents: BENCHMARK_JS, resolveDir: "node_modules/benchmark" },
    outfile: "dist/benchmark-js.cjs",
  }),
  build({
    ...common,
    entryPoints: { "worker-page": "adapters/worker/page.ts" },
    format: "esm",
    external: ["node:*", "bun:*", "os", "@mitata/counters"],
    plugins: [withPagePlatform],
  }),
  build({
    bundle: true,
    globalName: "lookupBenchEngine",
    stdin: { contents: BENCHMARK_JS, resolveDir: "node_modules/benchmark" },
    outfile: "dist/benchmark-js-page.js",
  }),
  build({ ...common, entryPoints: { page: "reports/page/client.tsx" }, minify: true, target: "es2022" }),
  build({ ...common, entryPoints: { page: "reports/page/page.css" }, minify: true }),
]);
shipEsbuild();
await shipTypeScript();
precompileBuiltIns();
writeLicences(builds.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {})));
chmodSync("dist/cli.js", 0o755);

writeFileSync("dist/empty.js", "// Imported so that the loader has been used once.\n");
writeFileSync("dist/bunfig.toml", "# Empty, so that Bun does not read the project's own.\n");

// Node can require the ES module itself. TypeScript lets a CommonJS file import only types that it takes for CommonJS.
writeFileSync("dist/index.cjs", 'module.exports = require("./index.js");\n');
execFileSync(process.execPath, [TSC, "-p", "tsconfig.types.json"], { stdio: "inherit" });
shipZodTypes();
copyTree("dist/types", "dist/types-commonjs");
writeFileSync("dist/types-commonjs/package.json", '{ "type": "commonjs" }\n');
