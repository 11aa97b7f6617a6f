import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Platform } from "../platform-shape.ts";

// Taken before any plugin can replace them.
const readFile = readFileSync;
const compile = Function;
let copies = 0;

export const copyOfTimedCode: Platform["timedCode"] = () => {
  const module = { exports: {} };
  copies++;
  // The runtime would give equal texts the same compiled code.
  compile("module", `${readFile(join(__dirname, "timed-code.cjs"), "utf8")}\n// ${copies}`)(module);
  return module.exports as ReturnType<Platform["timedCode"]>;
};
