// Gives a checkout the packages that are installed elsewhere, with its own workspace packages in their places.

import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { copyTree } from "../../input/file-tree.ts";
import { isInstalled, readManifest } from "../../plugins/source-files.ts";
import { pathWithin } from "./paths.ts";

export interface Loan {
  from: string;
  to: string;
  /** A command may write to the packages, so links to them will not do. */
  mustCopy: boolean;
  /** Packages that are not lent. */
  except?: string[];
}

/** Every folder outside node_modules, by its path from the root. */
export function foldersOf(root: string, path = "."): string[] {
  const inner = readdirSync(join(root, path), { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && !["node_modules", ".git", ".yarn"].includes(entry.name),
  );
  return [path, ...inner.flatMap(({ name }) => foldersOf(root, join(path, name)))];
}

function link(target: string, place: string): void {
  if (lstatSync(place, { throwIfNoEntry: false })) return;
  mkdirSync(dirname(place), { recursive: true });
  try {
    if (statSync(target).isDirectory()) symlinkSync(target, place, "junction");
  } catch {
    // Some file systems have no links, and get the copy that a file gets.
  }
  if (!existsSync(place)) copyTree(target, place);
}

// The installers' own. Any other folder with a dot holds what some program has made of the working tree's code.
const IS_LENT = /^([^.]|\.(bin|pnpm|bun|deno|store)$|\.(package-lock|modules|yarn|pnpm-workspace-state)\b)/;

function packagesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => IS_LENT.test(name))
    .flatMap((name) =>
      name.startsWith("@") ? readdirSync(join(folder, name)).map((inner) => `${name}/${inner}`) : [name],
    )
    .filter((name) => existsSync(join(folder, name)));
}

function lendNodeModules({ from, to, mustCopy, except = [] }: Loan): void {
  const folders = foldersOf(to);
  const workspaces = new Map(
    folders
      .filter((folder) => existsSync(join(to, folder, "package.json")))
      .map((folder) => [readManifest(join(to, folder))?.name, join(to, folder)]),
  );
  for (const installed of folders
    .map((folder) => join(folder, "node_modules"))
    .filter((path) => existsSync(join(from, path)))) {
    for (const name of packagesIn(join(from, installed)).filter((each) => !except.includes(each))) {
      const source = join(from, installed, name);
      const place = join(to, installed, name);
      const real = realpathSync.native(source);
      const path = pathWithin(from, real);
      if (path !== undefined && !isInstalled(sep + path)) {
        const own = [join(to, path), workspaces.get(name)].find((folder) => folder && existsSync(folder));
        if (own) link(own, place);
        // The links in .bin are relative, so a copy leads to the side's own workspace packages.
      } else if (name === ".bin") copyTree(real, place);
      else if (mustCopy && (path !== undefined || !lstatSync(source).isSymbolicLink())) copyTree(source, place);
      else link(real, place);
    }
  }
  // Workspace packages that have since been removed or renamed.
  if (readManifest(to)?.workspaces === undefined && !existsSync(join(to, "pnpm-workspace.yaml"))) return;
  for (const [name, folder] of workspaces)
    if (typeof name === "string" && folder !== to) link(folder, join(to, "node_modules", name));
}

/** Yarn's map has paths from its own folder, so those that leave the project must be made to start at the new one. */
function movedMap(text: string, from: string, to: string): string {
  return text.replace(/("packageLocation": ")([^"]*)/g, (whole, key: string, location: string) => {
    // A virtual path counts the steps up from the folder that holds __virtual__.
    const [, virtual = "", holder = ".", steps = "0", rest = location] =
      /^((.*)\/__virtual__\/[^/]+\/)(\d+)\/(.*)$/.exec(location) ?? [];
    const target = resolve(from, holder, "../".repeat(Number(steps)), rest);
    if (pathWithin(from, target) !== undefined) return whole;
    const path = `${relative(join(to, holder), target).replaceAll(sep, "/")}/`;
    const ups = (/^(\.\.\/)*/.exec(path)?.[0].length ?? 0) / 3;
    return key + (virtual ? `${virtual}${ups}/${path.slice(3 * ups)}` : path);
  });
}

function lendPlugAndPlay({ from, to, mustCopy }: Loan): void {
  for (const folder of foldersOf(to).filter((path) => existsSync(join(from, path, ".pnp.cjs")))) {
    const source = join(from, folder);
    const place = join(to, folder);
    for (const name of [".pnp.cjs", ".pnp.data.json", ".pnp.loader.mjs"].filter((file) =>
      existsSync(join(source, file)),
    )) {
      // A committed map is the checkout's own.
      if (!existsSync(join(place, name)))
        writeFileSync(join(place, name), movedMap(readFileSync(join(source, name), "utf8"), source, place));
    }
    for (const name of ["cache", "unplugged"]
      .map((each) => join(".yarn", each))
      .filter((path) => existsSync(join(source, path))))
      (mustCopy ? copyTree : link)(join(source, name), join(place, name));
  }
}

export function lendPackages(loan: Loan): void {
  lendNodeModules(loan);
  lendPlugAndPlay(loan);
  // A project may also rely on packages that are installed above it.
  for (let above = dirname(loan.from); above !== dirname(above) && !loan.mustCopy; above = dirname(above)) {
    if (existsSync(join(above, "node_modules")))
      link(join(above, "node_modules"), join(dirname(loan.to), "node_modules"));
  }
}
