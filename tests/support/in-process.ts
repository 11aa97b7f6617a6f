// Runs the built command line in the test's own process, which spares each command a start and a cold compiler.
import { join } from "node:path";
import { format } from "node:util";
import { vi } from "vitest";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";

export async function runInProcess(args, cwd, env, scripts) {
  const { runCommandLine } = await import(join(PACKAGE_ROOT, "dist", "command-line.js"));
  const output = { stdout: "", stderr: "" };
  const spies = Object.entries({ log: "stdout", error: "stderr" }).flatMap(([method, stream]) => {
    const append = (text) => {
      output[stream] += text;
      return true;
    };
    return [
      vi.spyOn(console, method).mockImplementation((...values) => append(`${format(...values)}\n`)),
      vi.spyOn(process[stream], "write").mockImplementation(append),
    ];
  });
  const home = process.cwd();
  process.chdir(cwd);
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    return { code: await runCommandLine(args, { signal: new AbortController().signal, ...scripts }), ...output };
  } finally {
    vi.unstubAllEnvs();
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}
