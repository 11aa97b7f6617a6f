import { join, sep } from "node:path";

/** The package's folders of TypeScript that workers load as they load a user's. */
export const SOURCE_FOLDERS = ["lookup", "strategies", "questions", "scenarios"];

export function isShipped(packageRoot: string, file: string): boolean {
  return [...SOURCE_FOLDERS, "dist"].some((folder) => file.startsWith(join(packageRoot, folder) + sep));
}
