import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";

/** Packs a copy without its scripts, since packing would rebuild dist under the other tests. The caller removes its folder. */
export function packTarball() {
  const copy = mkdtempSync(join(tmpdir(), "packed-"));
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  for (const entry of manifest.files.filter((file) => !file.includes("*")))
    cpSync(join(PACKAGE_ROOT, entry), join(copy, entry), {
      recursive: true,
      filter: (file) => !file.includes(".cache"),
    });
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  return join(copy, execFileSync("npm", ["pack", "--silent"], { cwd: copy, encoding: "utf8" }).trim());
}
