import { chmodSync } from "node:fs";
import { delimiter } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { cpusForHeats } from "../../harness/launching/cpus.ts";
import { findInstalled, findRuntime } from "../../harness/launching/runtimes.ts";
import { makeProject } from "../support/project.ts";

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["bun", "node_modules/bun/bin/bun.exe"],
  ["deno", "global/node_modules/deno/deno.exe"],
])("on Windows, %s is found behind npm's shim", (name, program) => {
  const project = makeProject({ [program]: "", [`node_modules/.bin/${name}`]: "", [`global/${name}.cmd`]: "" });
  vi.stubEnv("PATH", project.path("global"));
  expect(findInstalled(name, project.path("."), "win32")).toBe(project.path(program));
});

test.each(["no-such-browser", process.execPath])("a browser's variable that holds %s is named", (path) => {
  vi.stubEnv("FIREFOX_PATH", path);
  expect(() => findRuntime("firefox", ".")).toThrow(`FIREFOX_PATH is ${path}, which is not firefox`);
});

test("a taskset that pins nothing does not count as pinning", () => {
  const project = makeProject({ taskset: "#!/bin/sh\necho 0-1\n" });
  chmodSync(project.path("taskset"), 0o755);
  vi.stubEnv("PATH", project.path(".") + delimiter + process.env.PATH);
  expect(new Set(cpusForHeats())).toEqual(new Set([undefined]));
});
