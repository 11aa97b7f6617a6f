// Async operations, and those with a set-up.

import { join } from "node:path";
import { median } from "simple-statistics";
import { copyTree } from "../../input/file-tree.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { isTimed } from "../../results/cells.ts";
import { finding, gates } from "./default-gate.ts";
import { type Finding, ratioFinding } from "./finding.ts";
import { lookupBench } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const TRIES = 5;

const VALIDATE = `import { defineOperation } from "lookup-bench";
import { IsEmail, IsInt, Length, validate } from "class-validator";
class User { name = "Ada"; email = "not an address"; age = 36; }
Length(2, 20)(User.prototype, "name");
IsEmail()(User.prototype, "email");
IsInt()(User.prototype, "age");
const user = new User();
export default defineOperation("validate", () => validate(user));`;

export function* equalAsyncCode(): Iterable<Finding> {
  for (const name of ["class-validator", "validator", "libphonenumber-js"])
    copyTree(join(PACKAGE_ROOT, "node_modules", name), join(SCRATCH, "async", "node_modules", name));
  writeScratch(join("async", ".gitignore"), "node_modules\nout\n");
  const outcomes = gates("async", VALIDATE, `${VALIDATE}\nexport const changed = true;`, 20);
  yield finding("class-validator's validate(), unchanged", outcomes, 0, Number.POSITIVE_INFINITY, 19);
}

const WITH_SET_UP = `import { defineOperation } from "lookup-bench";
const spin = (us) => { for (const end = performance.now() + us / 1000; performance.now() < end; ); return us; };
export default [
  defineOperation("sync", spin, { setup: () => spin(500) / 5 }),
  defineOperation("async", async (us) => spin(us), { setup: async () => spin(500) / 5, teardown: async () => spin(200) }),
  defineOperation("empty", () => {}),
  defineOperation("awaited", async () => {}),
  defineOperation("prepared", () => {}, { setup: () => {} }),
];`;

export function* setUp(): Iterable<Finding> {
  const flags = ["--strategy", writeScratch("set-up.mjs", WITH_SET_UP), "--scenario", "repeated"];
  const cells = Array.from({ length: TRIES }, () => lookupBench("run", flags).cells.filter(isTimed)).flat();
  const timesOf = (...names: string[]): number[] =>
    cells.filter(({ strategy }) => names.includes(strategy)).map(({ nsPerOp }) => nsPerOp.estimate);
  yield ratioFinding(
    "an operation of 100 µs with a set-up of 500 µs, sync and async, over 100 µs",
    timesOf("sync", "async").map((ns) => ns / 100_000),
    0.85,
    1.15,
  );
  const [empty, awaited, prepared] = ["empty", "awaited", "prepared"].map((name) => median(timesOf(name)).toFixed(0));
  yield {
    what: "an empty operation: plain, async, and with a set-up",
    measured: `${empty}, ${awaited} and ${prepared} ns`,
  };
}
