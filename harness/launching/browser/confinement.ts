// A browser that is installed as a snap or a flatpak has a temporary folder of its own, and cannot see ours.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";

const LONGEST_WRAPPER = 20_000;

/** Ubuntu's /usr/bin/firefox and /usr/bin/chromium-browser are scripts that start the snap. */
function snapOf(executable: string): string | undefined {
  const real = realpathSync(executable);
  const script = statSync(real).size <= LONGEST_WRAPPER ? readFileSync(real, "utf8") : "";
  const named = /\/snap\/bin\/([\w-]+)/.exec(`${executable} ${script}`)?.[1];
  return named ?? (basename(real) === "snap" ? basename(executable) : undefined);
}

/** A folder that both we and a confined browser can write to. Undefined for a browser that is not confined. */
export function sharedFolderOf(executable: string): string | undefined {
  const flatpak = /\/flatpak\/(?:exports\/bin|app)\/([\w.-]+)/.exec(`${executable} ${realpathSync(executable)}`)?.[1];
  if (flatpak) return join(homedir(), ".var", "app", flatpak, "cache");
  const snap = snapOf(executable);
  return snap && join(homedir(), "snap", snap, "common");
}
