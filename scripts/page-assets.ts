import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../harness/package-root.ts";
import type { PageAssets } from "../reports/formats/html.tsx";

export function pageAssets(): PageAssets {
  const read = (file: string): string => readFileSync(join(PACKAGE_ROOT, "dist", file), "utf8");
  return { script: read("page.js"), style: read("page.css") };
}
