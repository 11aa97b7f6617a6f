import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { pagePinner } from "../../harness/launching/browser/pin-pages.ts";
import { cpusForHeats } from "../../harness/launching/cpus.ts";

const cpu = cpusForHeats().at(-1);
const cpusOf = (pid) => /^Cpus_allowed_list:\s*(.*)$/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1];

async function idleProcess(title) {
  const child = spawn(process.execPath, ["-e", `process.title = "${title}"; console.log(); process.stdin.resume()`]);
  onTestFinished(() => child.kill());
  await once(child.stdout, "data");
  return child.pid;
}

test.skipIf(cpu === undefined)("only the pages of this browser are pinned", async () => {
  const pids = await Promise.all(["--type=renderer", "Isolated Web Content", "--type=gpu-process"].map(idleProcess));
  const [one, all] = [String(cpu), cpusOf("self")];
  pagePinner(pids[2])();
  expect(pids.map(cpusOf)).toEqual([all, all, all]);
  pagePinner(process.pid)();
  expect(pids.map(cpusOf)).toEqual([one, one, all]);
});
