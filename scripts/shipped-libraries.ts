// What the package carries of other packages, so that it needs few of them and no install script.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { build } from "esbuild";
import { distinct } from "../input/collections.ts";
import { copyTree } from "../input/file-tree.ts";
import { SHIPPED_ESBUILD } from "../plugins/compile/esbuild.ts";
import { SHIPPED_COMPILER } from "../plugins/compile/typescript/shipped.ts";
import { readManifest } from "../plugins/source-files.ts";

const TYPESCRIPT = "node_modules/typescript-6";

/** The package `esbuild` has an install script, which pnpm refuses. Its one file needs only the binary's own package. */
export function shipEsbuild(): void {
  const [ours, theirs] = [".", "node_modules/esbuild"].map((folder) => readManifest(folder)?.optionalDependencies);
  if (JSON.stringify(ours) !== JSON.stringify(theirs))
    throw new Error("esbuild's binaries have changed. Copy its optionalDependencies into package.json.");
  copyTree("node_modules/esbuild/lib/main.js", SHIPPED_ESBUILD);
  writeFileSync("dist/esbuild/package.json", '{ "type": "commonjs" }\n');
}

/** The compiler and its standard library, without their spacing and comments. */
export async function shipTypeScript(): Promise<void> {
  const folder = join(TYPESCRIPT, "lib");
  await build({
    entryPoints: [join(folder, "typescript.js")],
    outfile: SHIPPED_COMPILER,
    minify: true,
    target: "node20",
  });
  for (const name of readdirSync(folder).filter((each) => /^lib\..*d\.ts$/.test(each))) {
    const declarations = readFileSync(join(folder, name), "utf8").replace(/^\s*\/\*[\s\S]*?\*\/\s*$|^ +/gm, "");
    writeFileSync(join(dirname(SHIPPED_COMPILER), name), declarations);
  }
}

/** Our public types are inferred from schemas, so they need zod's declarations and none of its code. */
export function shipZodTypes(): void {
  const declarationsIn = (folder: string): string[] =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".d.ts"));
  for (const file of declarationsIn("dist/types").map((each) => join("dist/types", each))) {
    const path = relative(dirname(file), "dist/types/zod/classic/index.js").replaceAll(sep, "/");
    writeFileSync(file, readFileSync(file, "utf8").replace(/(?<=from |import\()"zod"/g, `"${path}"`));
  }
  for (const file of declarationsIn("node_modules/zod/v4").filter((each) => /^(classic|core|locales)/.test(each)))
    copyTree(join("node_modules/zod/v4", file), join("dist/types/zod", file));
}

export function writeLicences(bundledFiles: string[]): void {
  const folders = bundledFiles.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = distinct([...folders, "node_modules/esbuild", "node_modules/benchmark", TYPESCRIPT])
    .sort()
    .map((folder) => {
      const { name, version, license } = readManifest(folder) ?? {};
      const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying|thirdparty)/i.test(file));
      // puppeteer's packages come without the text. TypeScript's licence is the same one.
      const standard = license === "Apache-2.0" && files.length === 0 ? ["node_modules/typescript/LICENSE"] : [];
      const texts = [...files.map((file) => join(folder, file)), ...standard].map((file) =>
        readFileSync(file, "utf8").trim(),
      );
      return [`${name} ${version} (${license})`, ...texts].join("\n\n");
    });
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
