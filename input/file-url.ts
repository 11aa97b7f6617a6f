import { fileURLToPath } from "node:url";

/** Undefined for a URL that names no file, and for a plain path. */
export function fileOfUrl(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}
