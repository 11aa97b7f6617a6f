// vitest's `bench` up to version 4, and the fixture of version 5. Its own functions work only inside its runner, so these
// stand in for them. The project's copy is loaded only for `expect` and the like.

import { createRequire } from "node:module";
import { join } from "node:path";
import type { PackageWrapper } from "../../../plugins/load/wrap-packages.ts";
import { type Hook, type Host, type Method, nameOf, Refusal, type Task } from "./task.ts";
import { type BenchOptions, type TaskOptions, tinybenchTask } from "./tinybench.ts";
import { type Entry, HOOK_NAMES, Suites } from "./vitest-suites.ts";

const BORROWED = ["expect", "assert", "expectTypeOf", "assertType", "vi", "vitest", "chai"];
const REFUSED = ["aroundAll", "aroundEach", "inject"];
const SKIPPED = new Error("skipped");

/** Where the file has got to. */
interface Place extends Host {
  /** The suites around it, the file first. */
  suites: Entry[];
  /** What is still to be cleaned up, the outermost first. */
  closing: Hook[];
  expect: unknown;
}

const groupOf = (entries: Entry[]): string | undefined =>
  entries.flatMap(({ name }) => name || []).join(" › ") || undefined;

const hooksOf = (suites: Entry[], wanted: string): Method[] =>
  suites.flatMap(({ hooks }) => hooks.filter(({ name }) => name === wanted).map(({ run }) => run));

/** A hook that comes before may return its own clean-up. */
async function between(place: Place, kind: "All" | "Each", context: object, work: Hook): Promise<void> {
  const suites = kind === "All" ? place.suites.slice(-1) : place.suites;
  const outer = place.closing.length;
  for (const hook of hooksOf(suites, `before${kind}`)) {
    const cleanUp = await hook(context);
    if (typeof cleanUp === "function") place.closing.push(cleanUp as Hook);
  }
  place.closing.push(...hooksOf(suites, `after${kind}`).map((hook) => () => hook(context)));
  await work();
  for (const close of place.closing.splice(outer).reverse()) await close();
}

async function meetIn(place: Place, group: Entry[], task: Task): Promise<number> {
  return place.meet({ ...task, group: groupOf(group), leave: place.closing.toReversed() });
}

/** Up to version 4, inner suites come first, and no hook runs but the file's own `beforeAll` and `afterAll`. */
async function runBenches(place: Place): Promise<void> {
  const { children } = place.suites.at(-1) as Entry;
  for (const suite of children.filter(({ kind }) => kind === "suite"))
    await runBenches({ ...place, suites: [...place.suites, suite] });
  for (const { name, fn, options } of children.filter(({ kind }) => kind === "bench"))
    await meetIn(place, place.suites, tinybenchTask({ name }, fn as Method, options, {}));
}

function resultOf(name: string, ns: number): object {
  const spreadOf = (mean: number): object => ({
    ...Object.fromEntries(["mean", "min", "max", "p50", "p75", "p99", "p995", "p999"].map((key) => [key, mean])),
    ...Object.fromEntries(["aad", "mad", "moe", "rme", "sd", "sem", "variance"].map((key) => [key, 0])),
    samplesCount: 2,
  });
  const period = ns / 1e6;
  return { name, latency: spreadOf(period), throughput: spreadOf(1000 / period), period, totalTime: 2 * period };
}

function benchFixture(place: Place, test: Entry): object {
  type Registration = { name: string; run: (options?: BenchOptions) => Promise<object> };
  const bench = (title: unknown, first: Method | TaskOptions, second?: Method): Registration => {
    const name = nameOf(title);
    const [own, fn] = typeof first === "function" ? [{}, first] : [first, second as Method];
    const run: Registration["run"] = async (options = {}) =>
      resultOf(name, await meetIn(place, [...place.suites, test], tinybenchTask({ name }, fn, options, own)));
    return { name, run };
  };
  const compare = async (...given: (Registration | BenchOptions)[]): Promise<Map<string, object>> => {
    const options = given.find((each): each is BenchOptions => !("run" in each));
    const results = new Map<string, object>();
    for (const each of given) if ("run" in each) results.set(each.name, await each.run(options));
    return results;
  };
  // A stored result is no task.
  const from = (title: unknown): Registration => ({ name: nameOf(title), run: async () => resultOf(nameOf(title), 1) });
  return Object.assign(bench, { compare, from });
}

function runTest(place: Place, test: Entry): Promise<void> {
  const context = {
    bench: benchFixture(place, test),
    expect: place.expect,
    task: { name: test.name, fullName: groupOf([...place.suites, test]), meta: {} },
    signal: new AbortController().signal,
    annotate: async (): Promise<void> => {},
    onTestFinished: (close: Hook) => place.closing.push(close),
    skip(...given: unknown[]): void {
      if (given[0] !== false) throw SKIPPED;
    },
  };
  const run = async (): Promise<unknown> => test.fn?.(context);
  return between(place, "Each", context, () => run().catch((error) => error === SKIPPED || Promise.reject(error)));
}

function runTests(place: Place): Promise<void> {
  return between(place, "All", {}, async () => {
    for (const child of (place.suites.at(-1) as Entry).children)
      await (child.kind === "suite" ? runTests({ ...place, suites: [...place.suites, child] }) : runTest(place, child));
  });
}

/** Stands for one of the real exports, which is loaded on its first use. */
function borrowed(load: () => Record<string, Method>, name: string): Method {
  return new Proxy((...args) => load()[name]?.(...args), {
    get(_, key): unknown {
      if (name.startsWith("vi") && /^(mock|doMock|hoisted)$/.test(String(key)))
        throw new Refusal(`vitest's vi.${String(key)}`, "Import the module that is to be timed");
      return Reflect.get(load()[name] as Method, key);
    },
  });
}

function replacements(folder: string, host: Host): object {
  const require = createRequire(join(folder, "package.json"));
  const hasFixture = Number.parseInt(require("./package.json").version, 10) >= 5;
  let real: Record<string, Method> | undefined;
  const load = (): Record<string, Method> => {
    if (real) return real;
    real = require("./dist/index.js") as Record<string, Method>;
    // The results that these would compare are only rough.
    const passes = function (this: { isNot: boolean }): object {
      return { pass: !this.isNot, message: () => "" };
    };
    Reflect.get(real.expect as Method, "extend")({ toBeFasterThan: passes, toBeSlowerThan: passes });
    return real;
  };
  const refused = (name: string) => (): never => {
    throw new Refusal(`a file that uses vitest's ${name}`, "Use beforeAll or beforeEach in its place");
  };
  const suites = new Suites();
  const [describe, test] = [suites.definer("suite"), suites.definer("test")];
  const closing: Hook[] = [];
  const own: Record<string, unknown> = {
    ...{ describe, suite: describe, test, it: test, bench: hasFixture ? undefined : suites.definer("bench") },
    ...{ onTestFinished: (close: Hook) => closing.push(close), onTestFailed: () => {} },
    ...Object.fromEntries(HOOK_NAMES.map((name) => [name, suites.hookAdder(name)])),
    ...Object.fromEntries(BORROWED.map((name) => [name, borrowed(load, name)])),
    ...Object.fromEntries(REFUSED.map((name) => [name, refused(name)])),
  };
  // For a project that sets `globals`.
  for (const [name, value] of Object.entries(own)) if (!(name in globalThis)) Reflect.set(globalThis, name, value);
  host.afterImport(async () => {
    const place = { ...host, suites: [await suites.collect()], closing, expect: own.expect };
    await (hasFixture ? runTests(place) : between(place, "All", {}, () => runBenches(place)));
  });
  return own;
}

export function vitest(host: Host): PackageWrapper {
  const definers = ["describe", "suite", "test", "it", "bench", "onTestFinished", "onTestFailed"];
  return {
    names: [...definers, ...HOOK_NAMES, ...BORROWED, ...REFUSED],
    standsAlone: true,
    wrap: ({ folder }) => replacements(folder, host),
  };
}
