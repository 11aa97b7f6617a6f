import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { readResults } from "../../results/read.ts";
import type { Gate } from "../../results/schema.ts";
import type { Finding } from "./finding.ts";
import { execute } from "./programs.ts";
import { SCRATCH } from "./scratch.ts";

const CLONE = join(SCRATCH, "clone");

function gateClone(): { seconds: number; outcome: Gate["outcome"]; measured: string } {
  const { seconds } = execute("npm", ["run", "gate", "--", "--base", "HEAD"], CLONE);
  const { comparisons, outcome } = readResults(join(CLONE, "out", "gate.json")).gate as Gate;
  const timed = comparisons.filter(({ ratio }) => ratio).length;
  return { seconds, outcome, measured: `${seconds.toFixed(1)} s (${timed} cells timed, ${outcome})` };
}

function timeGate(what: string, limit: number): Finding {
  const { seconds, measured } = gateClone();
  return { what: `npm run gate, ${what}`, measured, target: { words: `at most ${limit} s`, met: seconds <= limit } };
}

function editStrategy(name: string, edit: (source: string) => string): void {
  execute("git", ["checkout", "--", "strategies"], CLONE);
  const file = join(CLONE, "strategies", "declaring-class", `${name}.ts`);
  writeFileSync(file, edit(readFileSync(file, "utf8")));
}

/** In a clone of this repository, with its default selection and its budgets. */
export function* gateTime(): Iterable<Finding> {
  execute("git", ["clone", "--quiet", PACKAGE_ROOT, CLONE]);
  symlinkSync(join(PACKAGE_ROOT, "node_modules"), join(CLONE, "node_modules"), "junction");
  cpSync(join(PACKAGE_ROOT, "dist"), join(CLONE, "dist"), { recursive: true });
  yield timeGate("nothing changed", 5);
  editStrategy("linear-scan", (source) => `${source}\nexport const changed = true;\n`);
  yield timeGate("one strategy changed", 10);
  editStrategy("own-check", (source) => source.replace("Object.hasOwn(", "Object.getOwnPropertyDescriptor("));
  const { outcome, measured, seconds } = gateClone();
  yield {
    what: "npm run gate, a slowdown in a file that several strategies share",
    measured,
    target: { words: "it fails within 30 s", met: outcome === "failed" && seconds <= 30 },
  };
}
