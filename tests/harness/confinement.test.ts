import { mkdirSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sharedFolderOf } from "../../harness/launching/browser/confinement.ts";
import { makeProject } from "../support/project.ts";

test("a snap or a flatpak gets a folder in its own part of the home folder", () => {
  const project = makeProject({
    "usr/bin/firefox": '#!/bin/sh\nexec /snap/bin/firefox "$@"',
    "usr/bin/snap": "",
    "usr/bin/firefox-esr": "#!/bin/sh",
    "flatpak/exports/bin/org.mozilla.firefox": "",
  });
  mkdirSync(project.path("links"));
  symlinkSync(project.path("usr/bin/snap"), project.path("links/chromium"));
  const folderOf = (path) => sharedFolderOf(project.path(path));
  expect(folderOf("usr/bin/firefox")).toBe(join(homedir(), "snap/firefox/common"));
  expect(folderOf("links/chromium")).toBe(join(homedir(), "snap/chromium/common"));
  expect(folderOf("flatpak/exports/bin/org.mozilla.firefox")).toBe(
    join(homedir(), ".var/app/org.mozilla.firefox/cache"),
  );
  expect(folderOf("usr/bin/firefox-esr")).toBeUndefined();
});
