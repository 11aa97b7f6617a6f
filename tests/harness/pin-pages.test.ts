import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { chromiumPinner } from "../../harness/browser/pin-pages.ts";
import { cpusForHeats } from "../../harness/cpus.ts";

const cpu = cpusForHeats().at(-1);
const cpusOf = (pid) => /^Cpus_allowed_list:\s*(.*)$/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1];

function idleProcess(type, profile) {
  const child = spawn(process.execPath, ["-e", "process.stdin.resume()", profile]);
  onTestFinished(() => child.kill());
  return { type, id: child.pid };
}

test.skipIf(cpu === undefined)("only the pages of this browser are pinned", async () => {
  const processInfo = [
    idleProcess("renderer", "our-profile"),
    idleProcess("browser", "our-profile"),
    idleProcess("renderer", "another"),
  ];
  await chromiumPinner({ send: async () => ({ processInfo }) }, "our-profile")();
  expect(processInfo.map(({ id }) => cpusOf(id))).toEqual([String(cpu), cpusOf("self"), cpusOf("self")]);
});
