// The one place that decides whether timing a pair compares the base with the head. Each gap comes with its remedy.

import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { distinct } from "../../input/collections.ts";
import { isInstalled } from "../../plugins/source-files.ts";
import { packageOf } from "../base/paths.ts";
import type { LoadFault, Side, Sides } from "../base/side.ts";
import { nameOf, type Preparation } from "../base/tree.ts";
import { workingPaths } from "../base/working-copy.ts";
import { cloneKindOf } from "../base/working-tree.ts";
import { isOutsideLibrary } from "./benchmark-files.ts";
import { staleBuildFinder } from "./build-output.ts";
import { differsIn, isSource } from "./changed-sources.ts";
import { Declarations } from "./declared-packages.ts";
import { type Case, type Evidence, type Gap, some, someOn } from "./gap.ts";
import { narrowedConfig, publishedCopy, removedWithItsCode } from "./lost-benchmarks.ts";
import { type Doubt, provenanceOn } from "./provenance.ts";

const BUILD = '--prepare "npm run build"';
const INSTALL = "Give --prepare a command that installs the packages";

/** The first side that has read such files. */
function firstWith({ sides, read }: Case, doubt: Doubt): { side: Side; files: string[] } | undefined {
  const name = (["base", "head"] as const).find((each) => read[each].doubted(doubt).length > 0);
  return name && { side: sides[name], files: read[name].doubted(doubt) };
}

function byInstalling({ read }: Case): Preparation {
  return { installsFor: distinct([...read.base.folders, ...read.head.folders]) };
}

/** A folder that is given as the base cannot be built, so there a file's age is all the evidence. */
function olderThanSources({ base, head }: Sides, built: string[]): Gap | undefined {
  const builtAt = Math.min(...built.map((file) => statSync(file).mtimeMs));
  const newer = workingPaths(head.tree.root)
    .filter((path) => isSource(path) && !isOutsideLibrary(path))
    .map((path) => join(head.tree.root, path))
    .filter(
      (file) => statSync(file).mtimeMs > builtAt && differsIn(head.today.session.compiler, head.tree, base.tree, file),
    );
  if (newer.length === 0) return undefined;
  const cause = `${someOn(head, built)} was built before ${someOn(head, newer)} changed`;
  return { cause, remedy: "Build the working tree again" };
}

function leftOver({ sides, read }: Case): Gap | undefined {
  const { base, head } = sides;
  const files = read.head.doubted("left over");
  if (files.length === 0) return undefined;
  const lacking = files.filter((file) => !isInstalled(file) && !existsSync(base.own(file)));
  if (lacking.length > 0) {
    const cause = `it loads ${someOn(head, lacking)}, which git ignores, so the base has none`;
    return { cause, remedy: `Have both sides built, as with ${BUILD}`, isTotal: true };
  }
  if (base.tree.revision?.folder && !files.some(isInstalled)) return olderThanSources(sides, files);
  const cause = `it loads ${someOn(head, files)}, which an earlier run has left`;
  return { cause, remedy: "Remove that", closedBy: { isFresh: true } };
}

function remedyForLoading({ thrown }: LoadFault, { tree, today }: Side): string {
  const forMissing =
    tree.preparedAt === undefined
      ? "Give --prepare a command that installs or builds it"
      : "--prepare has run there, so have it make that too";
  const remedy =
    thrown === "missing module"
      ? forMissing
      : `Check that ${nameOf(tree)} is the base that you meant, or name another with --base`;
  if (tree.revision?.commit === undefined || !cloneKindOf(today.tree.root).isSparse) return remedy;
  return `${remedy}. The base has only the folders of your sparse checkout, and "git sparse-checkout add" gives it more`;
}

function failureOn(name: keyof Sides, fault: LoadFault, evidence: Case): Gap {
  const mayBeOfPackages = fault.thrown === "missing module" || evidence.read[name].doubted("borrowed").length > 0;
  return {
    cause: `the ${name} failed: ${fault.message.split("\n")[0]?.replace(/\.$/, "")}`,
    remedy:
      name === "head" && fault.thrown !== "missing module" ? INSTALL : remedyForLoading(fault, evidence.sides[name]),
    isTotal: true,
    isOfBase: name === "base",
    closedBy: mayBeOfPackages && evidence.read[name].hasOtherPackages() ? byInstalling(evidence) : undefined,
  };
}

function baseFailed(evidence: Case): Gap | undefined {
  const { base, baseFailure } = evidence;
  const fault = baseFailure ?? base?.failure;
  return fault && base?.failure?.status !== "unsupported" ? failureOn("base", fault, evidence) : undefined;
}

/** A copy may fail for lack of what the working tree has, which is no fault of the change. */
function headLacks(evidence: Case): Gap | undefined {
  const { head, sides, read } = evidence;
  if (head?.failure?.thrown === undefined || sides.head.tree === sides.head.today.tree) return undefined;
  const isLacking = head.failure.thrown === "missing module" || read.head.doubted("borrowed").length > 0;
  return isLacking ? failureOn("head", head.failure, evidence) : undefined;
}

/** Two revisions that load the same code, and ask for the same packages, are alike on whichever those are. */
function areAlikeOnAny({ sides, read, differences, declarations, head }: Case): boolean {
  if (sides.head.tree.revision === undefined || differences.length > 0 || head?.behaviour.startsOtherCode) return false;
  const { folders, doubted, lacked } = read.base;
  return (
    [...doubted("borrowed"), ...read.head.doubted("borrowed")].every((file) =>
      declarations.haveSameFile(file, folders, true),
    ) && [...lacked, ...read.head.lacked].every((name) => declarations.areAlike(name, folders))
  );
}

function borrowedPackages(evidence: Case): Gap | undefined {
  const { base, head, sides, read } = evidence;
  if (base?.trace && areAlikeOnAny(evidence)) return undefined;
  const lacked = [...read.base.lacked, ...read.head.lacked];
  if (lacked.length > 0)
    return {
      cause: `it looks for ${some(lacked)}, which the working tree lacks`,
      remedy: INSTALL,
      closedBy: byInstalling(evidence),
    };
  const borrowed = firstWith(evidence, "borrowed");
  if (borrowed) {
    const names = some(borrowed.files.map((file) => packageOf(file) as string));
    const cause = `nothing shows that ${nameOf(borrowed.side.tree)} would have the installed ${names}`;
    return { cause, remedy: INSTALL, closedBy: byInstalling(evidence) };
  }
  const mayLoadAny = [base, head].some((cell) => cell?.behaviour.startsOtherCode);
  if (!mayLoadAny || !(read.base.hasOtherPackages() || read.head.hasOtherPackages())) return undefined;
  const cause = `it starts a thread or a process, which may load packages that differ at ${nameOf(sides.base.tree)}`;
  return { cause, remedy: INSTALL, closedBy: byInstalling(evidence) };
}

function reachesWorkingTree(evidence: Case): Gap | undefined {
  const reached = firstWith(evidence, "of the working tree");
  if (reached === undefined) return undefined;
  const imports = [evidence.base, evidence.head].flatMap((cell) => cell?.trace?.imports ?? []);
  const isByPackage = imports.some(({ importer, file }) => isInstalled(importer) && reached.files.includes(file));
  return {
    cause: `both sides load the working tree's ${someOn(reached.side, reached.files)}`,
    remedy: isByPackage ? INSTALL : "Reach that by a path from the project's own files, and not by a full one",
    closedBy: isByPackage ? byInstalling(evidence) : undefined,
  };
}

function copiedLibrary(evidence: Case): Gap | undefined {
  const copied = firstWith(evidence, "copied");
  if (copied === undefined) return undefined;
  const { side, files } = copied;
  return {
    cause: `${nameOf(side.tree)} has no ${someOn(side, files)}, so it would run today's`,
    remedy: "Import the library through a file that both sides have",
  };
}

function otherQueries({ head, base, differences }: Case): Gap | undefined {
  if (base?.trace === undefined || head === undefined || base.digest === head.digest) return undefined;
  const { scenario, strategy } = head.cell;
  const remedy = "Change those and the strategy in separate steps";
  if (!scenario.ref.argument) {
    const cause = "the code that builds its queries has changed, so the sides would be asked different queries";
    return { cause, remedy: `${remedy}, or keep the scenario in one file of its own`, isTotal: true };
  }
  const hasChangedToo = differences.some((difference) => strategy?.files.includes(difference.head ?? ""));
  const cause = `the classes of ${scenario.name} differ between the sides, which may hide the change to the strategy`;
  return hasChangedToo ? { cause, remedy, isSuspicion: true } : undefined;
}

function sharedCache(evidence: Case): Gap | undefined {
  const cached = evidence.differences.length > 0 && firstWith(evidence, "cached");
  if (!cached) return undefined;
  return {
    cause: `both sides read ${some(cached.files)}, which either may have written`,
    remedy: "Turn that cache off, or have it kept in the project or in os.tmpdir()",
    isSuspicion: true,
  };
}

export function gapFinder(sides: Sides): (evidence: Evidence) => Gap | undefined {
  const readOn = { base: provenanceOn(sides.base), head: provenanceOn(sides.head) };
  const declarations = new Declarations([sides.base.tree.root, sides.head.tree.root]);
  const findStaleBuild = staleBuildFinder(sides);

  const staleBuild = ({ read }: Case): Gap | undefined => {
    const { head } = sides;
    // The age of what is left over has been looked at.
    const stale = read.head.doubted("left over").length === 0 && findStaleBuild(read.head.library);
    if (!stale) return undefined;
    return {
      cause: `${someOn(head, stale.sources)} has changed, and nothing shows that ${someOn(head, stale.built)} was built from it`,
      remedy:
        head.tree.preparedAt === undefined
          ? `Have both sides built, as with ${BUILD}`
          : "Have --prepare build that too",
      isSuspicion: true,
    };
  };
  // What can be closed comes first, since it may be the cause of the rest.
  const ofPairs = [
    leftOver,
    borrowedPackages,
    reachesWorkingTree,
    baseFailed,
    otherQueries,
    copiedLibrary,
    sharedCache,
    staleBuild,
    publishedCopy,
    narrowedConfig,
  ];

  return (evidence) => {
    const { head, base } = evidence;
    const whole = { ...evidence, sides, declarations, read: { base: readOn.base(base), head: readOn.head(head) } };
    if (head === undefined) return removedWithItsCode(whole);
    if (head.trace === undefined) return headLacks(whole);
    const gaps = ofPairs.flatMap((find) => find(whole) ?? []);
    return gaps.find(({ isTotal, closedBy }) => isTotal || closedBy) ?? gaps[0];
  };
}
