// mitata 0.1 and 1. The project's own copy checks the arguments and holds the parameters. Its `run` is replaced, since
// that spends seconds on empty calls.

import type { PackageWrapper } from "../../../plugins/load/wrap-packages.ts";
import { type Body, type Host, type Method, nameOf, Refusal, type Task } from "./task.ts";

type Parameters = Record<string, unknown>;

/** As version 1 has it. */
interface Trial {
  f: Method;
  _name: string;
  _args: Record<string, unknown[]>;
}

type Yielded = Partial<Record<number | "bench" | "manual", Method>> & { concurrency?: number };

function bodyOf(yielded: Method | Yielded | undefined, parameters: Parameters): Body {
  const { bench, manual, concurrency = parameters.concurrency ?? 1 } = (yielded ?? {}) as Yielded;
  if (manual) throw new Refusal("mitata's manual timing", "Yield { bench } with computed parameters");
  if (concurrency !== 1) throw new Refusal("mitata's concurrency", "Await Promise.all of the calls in one task");
  if (typeof yielded === "function") return { call: () => yielded() };
  if (bench === undefined) throw new TypeError("its generator yields no function to time");
  if (bench.length === 0) return { call: () => bench() };
  const before = async (): Promise<unknown[]> => {
    const values: unknown[] = [];
    for (let index = 0; index < bench.length; index++) values.push(await ((yielded as Yielded)[index] as Method)());
    return values;
  };
  return { before, call: (values) => bench(...(values as unknown[])) };
}

function taskOf(name: string, fn: Method, parameters: Parameters, hasIterators: boolean): Task {
  if (!/GeneratorFunction$/.test(fn.constructor.name)) {
    const body = (): Body => {
      if (fn.length === 0 || !hasIterators) return { call: () => fn() };
      throw new Refusal("mitata's loop over state", "Make it a generator that yields the loop's body as a function");
    };
    return { name, code: [fn], open: [], close: [], body };
  }
  let generator: AsyncGenerator<Method | Yielded>;
  let yielded: Method | Yielded | undefined;
  const start = async (): Promise<void> => {
    generator = fn({ get: (key: string) => parameters[key] }) as typeof generator;
    yielded = (await generator.next()).value;
  };
  return { name, code: [fn], open: [start], close: [() => generator.next()], body: () => bodyOf(yielded, parameters) };
}

/** The first parameter changes fastest. */
function combinationsOf(lists: Trial["_args"]): Parameters[] {
  return Object.entries(lists).reduce<Parameters[]>(
    (earlier, [key, values]) => values.flatMap((value) => earlier.map((each) => ({ ...each, [key]: value }))),
    [{}],
  );
}

/** mitata gives a run's name only the parameters that it mentions. Two runs need the others too, to be told apart. */
function nameWith(name: string, parameters: Parameters): string {
  return Object.entries(parameters).reduce(
    (text, [key, value]) =>
      name.includes(`$${key}`) ? text.replaceAll(`$${key}`, () => String(value)) : `${text} (${key}=${String(value)})`,
    name,
  );
}

function statsOf(ns: number): object {
  const figures = ["avg", "min", "max", "p25", "p50", "p75", "p99", "p995", "p999"].map((key) => [key, ns]);
  const heap = { avg: 0, min: 0, max: 0, total: 0 };
  return { ...Object.fromEntries(figures), samples: [ns, ns], ticks: 2, kind: "fn", debug: "", heap };
}

function replacements(real: Record<string, Method | undefined>, host: Host): object {
  const { B } = real;
  let trials: Trial[] = [];
  const groupOf = new Map<Trial, string | object | undefined>();
  let group: string | object | undefined;

  const runTrial = async (trial: Trial): Promise<object> => {
    const runs = [];
    for (const args of combinationsOf(trial._args)) {
      const name = nameWith(trial._name, args);
      const ns = await host.meet({ ...taskOf(name, trial.f, args, B !== undefined), group: groupOf.get(trial) });
      runs.push({ name, args, stats: statsOf(ns) });
    }
    const style = { highlight: false, compact: false };
    // Version 0.1 has a single run's keys here.
    return { ...runs[0], runs, kind: "static", alias: trial._name, args: trial._args, group: 0, style };
  };
  if (B) {
    B.prototype.run = function (this: Trial): Promise<object> {
      return runTrial(this);
    };
  }

  const adding =
    (add: Method | undefined): Method =>
    (name, fn = name) => {
      const trial = (add?.(name, fn) ?? { f: fn, _name: nameOf(name), _args: {} }) as Trial;
      groupOf.set(trial, group);
      trials.push(trial);
      return trial;
    };
  const grouping: Method = (title, define = title) => {
    const outer = group;
    const name = typeof title === "function" ? undefined : ((title as { name?: string }).name ?? title);
    const named = [outer, name].filter((part) => typeof part === "string");
    group = named.length > 0 ? named.join(" › ") : (outer ?? {});
    const leave = (): void => {
      group = outer;
    };
    const result = (define as Method)();
    return result instanceof Promise ? result.then(leave) : leave();
  };
  const run = async ({ filter = /(?:)/, observe = (trial: object): object => trial } = {}): Promise<object> => {
    const chosen = trials.filter((trial) => filter.test(trial._name));
    trials = [];
    const benchmarks = [];
    for (const trial of chosen) benchmarks.push(observe(await runTrial(trial)));
    const noop = { fn: statsOf(1), iter: statsOf(1), fn_gc: statsOf(1) };
    const context = { now: Date.now(), arch: "", runtime: "", version: "", cpu: { name: "", freq: 1 }, noop };
    return { benchmarks, context, layout: [{ name: null, types: [] }] };
  };
  const measure = async (fn: Method, { args = {}, concurrency = 1 } = {}): Promise<object> =>
    statsOf(await host.meet(taskOf(nameOf(fn), fn, { concurrency, ...args }, true)));
  const groupings = Object.fromEntries(GROUPINGS.map((name) => [name, grouping]));
  return { bench: adding(real.bench), baseline: adding(real.baseline), run, measure, ...groupings };
}

const GROUPINGS = ["group", "summary", "barplot", "boxplot", "lineplot"];

export function mitata(host: Host): PackageWrapper {
  return {
    names: ["bench", "baseline", "run", "measure", ...GROUPINGS],
    wrap: ({ exports }) => replacements(exports as Record<string, Method>, host),
  };
}
