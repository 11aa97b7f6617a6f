import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { tsconfigFinder } from "../plugins/compile/tsconfig.ts";
import { Emitter } from "../plugins/compile/typescript/emitter.ts";
import { PRECOMPILED, precompiledKey } from "../plugins/compile/typescript/precompiled.ts";
import { SOURCE_FOLDERS } from "../plugins/shipped-files.ts";

/** With the clone's own config, which `npm run bench` reads. */
export function precompileBuiltIns(): void {
  const plugins = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => resolve(folder, name)),
  );
  const files: [string, ...string[]] = [resolve("lookup-bench.config.ts"), ...plugins];
  const tsconfig = tsconfigFinder()(files[0]);
  const emitter = new Emitter();
  emitter.readAhead(files, tsconfig);
  const entries = files.map((file) => [
    precompiledKey(file, readFileSync(file, "utf8")),
    emitter.emit(file, tsconfig, false),
  ]);
  writeFileSync(PRECOMPILED, JSON.stringify(Object.fromEntries(entries)));
}
