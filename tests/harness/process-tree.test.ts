import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { killShellTree } from "../../harness/session/processes.ts";
import { makeProject } from "../support/project.ts";

test("on Windows a shell is ended with all that it started, and one that has ended is left alone", async () => {
  const project = makeProject();
  project.write({ taskkill: `#!/bin/sh\necho "$@" >> "${project.path("calls")}"` });
  chmodSync(project.path("taskkill"), 0o755);
  const shell = spawn("sleep", ["60"], { detached: true });
  vi.stubEnv("PATH", project.path("."));
  onTestFinished(() => vi.unstubAllEnvs());
  killShellTree(shell, "win32");
  await once(shell, "exit");
  killShellTree(shell, "win32");
  expect(project.read("calls")).toBe(`/pid ${shell.pid} /t /f\n`);
});
