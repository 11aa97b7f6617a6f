import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import type { Session } from "../harness/session.ts";
import { InputError } from "../input/input-error.ts";
import type { Bundle } from "../plugins/bundle.ts";
import type { OlderTree } from "../plugins/resolve-imports.ts";
import { git } from "./git.ts";
import type { Revision } from "./revision.ts";

function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return !isAbsolute(path) && path.split(sep)[0] !== ".." && !path.split(sep).includes("node_modules");
}

/** A copy of the repository at the base, in a scratch folder. Making it leaves the user's index and files alone. */
export class BaseTree implements OlderTree {
  readonly revision: Revision;
  readonly #session: Session;
  readonly #copy: string;
  #shared = new Set<string>();

  constructor(session: Session, revision: Revision) {
    const { root, ref, commit } = revision;
    this.revision = revision;
    this.#session = session;
    this.#copy = session.scratchPath("-base");
    mkdirSync(this.#copy);
    const ownIndex = { GIT_INDEX_FILE: session.scratchPath(".index") };
    const plain = ["-c", "core.sparseCheckout=false", "-c", "core.splitIndex=false", "-c", "core.fsmonitor=false"];
    for (const step of [
      ["read-tree", commit],
      ["checkout-index", "--all", `--prefix=${this.#copy}/`],
    ]) {
      if (git(root, [...plain, ...step], ownIndex) === undefined) {
        throw new InputError(
          `Git could not read the files of ${ref}. Fetch that revision in full, and check the free disk space.`,
        );
      }
    }
    // For a tsconfig that extends an installed one.
    for (let folder = session.cwd; isInside(root, folder); folder = dirname(folder)) {
      this.#borrow(join(folder, "node_modules"));
      if (folder === root) break;
    }
    const submodules =
      git(root, ["ls-files", "--stage", "-z"], ownIndex)?.matchAll(/(?:^|\0)160000 [^\t]*\t([^\0]*)/g) ?? [];
    for (const [, path] of submodules) this.#borrow(join(root, path as string));
  }

  #borrow(folder: string): void {
    const link = this.toBase(folder);
    if (!existsSync(folder) || !existsSync(dirname(link))) return;
    rmSync(link, { recursive: true, force: true });
    symlinkSync(folder, link, "junction");
  }

  /** Whether the file is part of the user's working tree, and not installed. */
  isTracked(file: string): boolean {
    return isInside(this.revision.root, file) && !this.contains(file);
  }

  contains(file: string): boolean {
    return isInside(this.#copy, file);
  }

  toBase(file: string): string {
    return this.isTracked(file) || file.endsWith("node_modules")
      ? join(this.#copy, relative(this.revision.root, file))
      : file;
  }

  toWorkingTree(file: string): string {
    return this.contains(file) ? join(this.revision.root, relative(this.#copy, file)) : file;
  }

  choose(file: string, importer: string): string {
    const older = this.toBase(file);
    return (this.contains(importer) ? existsSync(older) : this.#shared.has(older)) ? older : file;
  }

  /** From now on, today's modules get the base's copy of these too. */
  share(files: string[]): void {
    this.#shared = new Set(files);
  }

  folderToFind(specifier: string, importer: string): string | undefined {
    const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
    const installed = createRequire(this.toWorkingTree(importer))
      .resolve.paths(name)
      ?.map((folder) => join(folder, name))
      .find(existsSync);
    const older = installed && this.toBase(realpathSync(installed));
    if (!older || !this.contains(older) || !existsSync(older)) return undefined;
    const folder = this.#session.scratchPath("-workspace");
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(older, link, "junction");
    return folder;
  }

  /** The bundle's code as it would read if it had been built in the working tree. */
  codeOf({ code, sources }: Bundle, cwd: string): string {
    const named = (file: string): string => JSON.stringify(relative(cwd, file).replaceAll(sep, "/"));
    return [...sources.keys()].reduce(
      (text, file) => text.replaceAll(named(file), () => named(this.toWorkingTree(file))),
      code,
    );
  }
}
