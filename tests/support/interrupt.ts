import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { expect } from "vitest";

/** Presses Ctrl-C after the first round, and expects it to be kept and nothing to be left. */
export async function interrupt(project, args, env = {}) {
  // Too long for a socket's path.
  const tmp = "t".repeat(80);
  project.write({ [`${tmp}/keep`]: "" });
  const flags = [...args, "--rounds", "200", "--survey-time", "0.02"];
  const { child, ended } = project.start(["run", ...flags], { env: { TMPDIR: project.path(tmp), ...env } });
  while (!String(await once(child.stderr, "data")).includes("Round 1"));
  child.kill("SIGINT");
  expect((await ended).code).toBe(130);
  expect(project.results().cells).toMatchObject([{ status: "ok" }]);
  // Each process's environment is listed too, which has the folder in it.
  await expect
    .poll(() => execFileSync("ps", ["axeww"]).toString(), { timeout: 10_000 })
    .not.toContain(project.path("."));
  expect(readdirSync(project.path(tmp))).toEqual(["keep"]);
}
