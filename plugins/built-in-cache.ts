// Describing the built-in plugins means compiling and importing them all, which would slow every command by half a second.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { builtInFiles } from "./built-in-files.ts";
import type { Described, Reader } from "./description.ts";
import { PACKAGE_ROOT } from "./package-root.ts";
import type { Role } from "./plugin-ref.ts";
import { SOURCE_FOLDERS } from "./shipped-files.ts";

// One for each Node, or two that take turns would each throw away the other's.
const CACHE = join(PACKAGE_ROOT, "dist", `built-ins-${process.version}.cache.json`);

type BuiltIns = Record<Role, Described[]>;

/** Node's version is in it, since one scenario describes Node's own classes. */
function sourceDigest(): string {
  const hash = createHash("sha256").update(PACKAGE_ROOT + process.version);
  for (const folder of SOURCE_FOLDERS.map((name) => join(PACKAGE_ROOT, name))) {
    for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
      name.endsWith(".ts"),
    ))
      hash.update(file).update(readFileSync(join(folder, file)));
  }
  return hash.digest("hex");
}

function readCache(digest: string): BuiltIns | undefined {
  try {
    return JSON.parse(readFileSync(CACHE, "utf8"))[digest];
  } catch {
    return undefined;
  }
}

export async function describeBuiltIns(reader: Reader): Promise<BuiltIns> {
  const digest = sourceDigest();
  const cached = readCache(digest);
  const describe = async (role: Role): Promise<Described[]> =>
    cached?.[role].map((each) => ({ ...each, origin: reader.origin, label: reader.labelOf(each.ref) })) ??
    reader.describe(builtInFiles(PACKAGE_ROOT, role).map((file) => ({ file })));
  const [question, scenario, strategy] = await Promise.all([
    describe("question"),
    describe("scenario"),
    describe("strategy"),
  ]);
  const builtIns = { question, scenario, strategy };
  // The package's folder may be read-only, and then every command describes them anew.
  if (cached === undefined && reader.origin.imports.length === 0)
    await writeFileAtomic(CACHE, JSON.stringify({ [digest]: builtIns })).catch(() => {});
  return builtIns;
}
