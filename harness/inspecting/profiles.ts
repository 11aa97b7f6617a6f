// Where a cell's time goes, by the user's functions.

import type { Profiler } from "node:inspector";
import { isAbsolute, join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { groupBy } from "../../input/collections.ts";
import { fileOfUrl } from "../../input/file-url.ts";
import type { PlaceFinder } from "../../plugins/compile/source-maps.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { Measurement } from "../benchmark.ts";
import { runJob } from "../launching/run-job.ts";
import { flagsAgainstInlining } from "../launching/runtimes.ts";
import type { ProfileJob } from "../protocol.ts";
import type { Session } from "../session/session.ts";

export interface FunctionShare {
  name: string;
  file: string;
  line: number;
  /** Of the cell's time: with all that it calls, and without the user's other functions. */
  whole: number;
  own: number;
}

/** A function's part of a cell's whole time. */
export function timesOf({ whole, own }: FunctionShare, cellNs: number): { ns: number; ownNs: number } {
  return { ns: whole * cellNs, ownNs: own * cellNs };
}

export interface Profiled {
  /** With the files and lines of the user's own sources. */
  profile: Profiler.Profile;
  functions: FunctionShare[];
}

function usersFile({ callFrame: { url } }: Profiler.ProfileNode): string | undefined {
  const file = fileOfUrl(url) ?? url;
  return isAbsolute(file) && !file.startsWith(join(PACKAGE_ROOT, "dist") + sep) ? file : undefined;
}

/** Time in the runtime's own functions goes to the user's function that called them. */
export function sharesOf({ nodes, samples = [] }: Profiler.Profile): FunctionShare[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const hits = new Map(groupBy(samples, (id) => id).map((same) => [same[0], same.length]));
  const shares = new Map<string, FunctionShare>();
  const pending: [Profiler.ProfileNode, FunctionShare[]][] = nodes.slice(0, 1).map((root) => [root, []]);
  for (const [node, callers] of pending) {
    const file = usersFile(node);
    const { functionName, lineNumber } = node.callFrame;
    const key = `${file}:${lineNumber}:${functionName}`;
    if (file && !shares.has(key))
      shares.set(key, { name: functionName || "(anonymous)", file, line: lineNumber + 1, whole: 0, own: 0 });
    const self = shares.get(key);
    const stack = self ? [...callers.filter((each) => each !== self), self] : callers;
    const share = (hits.get(node.id) ?? 0) / Math.max(1, samples.length);
    for (const each of stack) each.whole += share;
    const innermost = stack.at(-1);
    if (innermost) innermost.own += share;
    for (const id of node.children ?? []) pending.push([byId.get(id) as Profiler.ProfileNode, stack]);
  }
  return [...shares.values()].sort((a, b) => b.own - a.own);
}

// What stands before a function that is only an argument, and so has no name. V8 makes one up from the names around it.
const BEFORE_ARGUMENT = /[(,]\s*(async\s*)?(function\s*\*?\s*)?$/;

function dropMadeUpName({ callFrame }: Profiler.ProfileNode, codeLines: string[]): void {
  const before = (codeLines[callFrame.lineNumber] ?? "").slice(0, callFrame.columnNumber);
  if (callFrame.functionName.includes(".") && (BEFORE_ARGUMENT.test(before) || before.trim() === ""))
    callFrame.functionName = "";
}

function moveToSource({ callFrame, positionTicks = [] }: Profiler.ProfileNode, placeOf: PlaceFinder): void {
  const { lineNumber, columnNumber, functionName } = callFrame;
  const place = placeOf(lineNumber + 1, columnNumber);
  callFrame.lineNumber = (place?.line ?? 1) - 1;
  callFrame.columnNumber = place?.column ?? 0;
  if (place === undefined) return;
  callFrame.url = pathToFileURL(place.file).href;
  // V8 places a function at its parameters, which follow its name.
  const named = placeOf(lineNumber + 1, columnNumber - functionName.length);
  if (functionName && named?.name && named.line === place.line) callFrame.functionName = named.name;
  for (const tick of positionTicks) {
    const ticked = placeOf(tick.line, Number.MAX_SAFE_INTEGER);
    tick.line = ticked?.file === place.file ? ticked.line : place.line;
  }
}

export interface ProfileSettings extends Pick<ProfileJob, "leastNs"> {
  isImport: boolean;
  /** Whether the compiler may inline, which hides a function's time in its caller's. */
  mayInline: boolean;
}

/** Or why there is none. */
export async function profileBenchmark(
  session: Session,
  { benchmark, behaviour }: Measurement,
  { isImport, leastNs, mayInline }: ProfileSettings,
): Promise<Profiled | { missing: string }> {
  const { runtime, definition, isStartUp } = benchmark;
  if (runtime.kind !== "node") return { missing: `only Node gives one, and not ${runtime.name}` };
  const part = isImport ? "import" : isStartUp ? "start-up" : "warm";
  const job: ProfileJob = { task: "profile", modules: [definition.modules], definition, behaviour, part, leastNs };
  const nodeFlags = mayInline ? [] : flagsAgainstInlining(runtime);
  const { replies, failure } = await runJob(session, benchmark, job, { nodeFlags });
  if (failure) return { missing: `it failed under the profiler: ${failure.message}` };
  const profile = replies("profiled")[0]?.profile as Profiler.Profile;
  for (const nodes of groupBy(profile.nodes.filter(usersFile), usersFile)) {
    const file = usersFile(nodes[0]) as string;
    const placeOf = await session.compiler.placeFinder(file);
    const codeLines = (await session.compiler.codeOf(file)).split(/\r\n?|\n/);
    for (const node of nodes) {
      dropMadeUpName(node, codeLines);
      moveToSource(node, placeOf);
    }
  }
  return { profile, functions: sharesOf(profile) };
}
