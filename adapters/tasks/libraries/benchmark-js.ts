// benchmark.js. The project's own copy reads the options and sends the events. Only the two `run` methods are replaced.

import type { PackageWrapper } from "../../../plugins/load/wrap-packages.ts";
import { runSteps, type Steps } from "./steps.ts";
import { type Body, type Hook, type Host, type Method, nameOf, Refusal, type Task } from "./task.ts";

/** A function, or the text of its body. */
type Code = Method | string;

interface Emitter {
  name?: string;
  running: boolean;
  aborted: boolean;
  emit: (event: unknown) => unknown;
  reset: () => void;
}

interface Benchmark extends Emitter, Record<"fn" | "setup" | "teardown", Code> {
  defer?: boolean;
  async?: boolean;
}

type Suite = Emitter & ArrayLike<Benchmark>;

interface RunOptions {
  async?: boolean;
}

interface Library {
  prototype: Benchmark & { run: unknown };
  Suite: { prototype: { run: unknown } };
  Event: (type: string | object) => { cancelled: boolean; aborted: boolean };
}

type Parts = { fn: Method; teardown: Hook };

function textOf(code: Code): string | undefined {
  return typeof code === "string" ? code : /^[^{]+\{([\s\S]*)\}\s*$/.exec(String(code))?.[1];
}

/** benchmark.js joins the three bodies into one function, so that a task sees the variables of its set-up. */
function joined(bench: Benchmark): Parts {
  const { setup, fn, teardown } = bench;
  const [, deferred = "deferred"] = (bench.defer && /^[^(]*\(\s*([\w$]+)/.exec(String(fn))) || [];
  const call = textOf(fn) === undefined ? "this.fn" : `(${deferred}) => {${textOf(fn)}\n}`;
  const body = `${textOf(setup) ?? "this.setup()"}\n;return { fn: ${call}, teardown: () => {${textOf(teardown) ?? "this.teardown()"}\n} };`;
  return new Function(body).call(bench);
}

function taskOf(bench: Benchmark, hasHooks: boolean): Task {
  let parts: Parts;
  const callOnce = (): unknown =>
    bench.defer ? new Promise((resolve) => parts.fn.call(bench, { resolve, benchmark: bench })) : parts.fn.call(bench);
  const asWritten = (): void => {
    (bench.setup as Method).call(bench);
    parts = { fn: bench.fn as Method, teardown: () => (bench.teardown as Method).call(bench) };
  };
  // Joined code sees nothing of its file. As benchmark.js does, we try it, and else call the functions themselves.
  function* open(): Steps<void> {
    if (/\b(this|benchmark)\.count\b/.test(String(bench.setup)))
      throw new Refusal("a set-up of benchmark.js that reads this.count", "Have the task cycle through its inputs");
    if (!hasHooks && typeof bench.fn === "function") return asWritten();
    try {
      parts = joined(bench);
      const result = callOnce();
      if (bench.defer) yield result;
      parts.teardown();
      parts = joined(bench);
    } catch (error) {
      if ([bench.setup, bench.fn, bench.teardown].some((code) => typeof code === "string")) throw error;
      asWritten();
    }
  }
  const body = (): Body => ({ call: bench.defer ? callOnce : parts.fn.bind(bench) });
  const name = bench.name ?? nameOf(typeof bench.fn === "function" ? bench.fn : undefined);
  return {
    name: String(name),
    code: [bench.fn, bench.setup],
    open: [() => runSteps(open())],
    close: [() => parts.teardown()],
    body,
  };
}

function resultsOf(ns: number): object {
  const period = ns / 1e9;
  const stats = { mean: period, sample: [period, period], moe: 0, rme: 0, sem: 0, deviation: 0, variance: 0 };
  const times = { period, cycle: period, elapsed: 2 * period, timeStamp: Date.now() };
  return { hz: 1 / period, count: 1, cycles: 2, running: false, stats, times };
}

function patch(library: Library, host: Host): void {
  const { prototype, Suite, Event } = library;
  const isAsync = (bench: Benchmark, options?: RunOptions): boolean =>
    Boolean(bench.defer || (options?.async ?? bench.async));

  function* runOne(bench: Benchmark, blocks: boolean, suite?: Suite): Steps<void> {
    bench.running = true;
    const start = Event("start");
    bench.emit(start);
    if (start.cancelled || bench.aborted) return;
    const hasHooks = bench.setup !== prototype.setup || bench.teardown !== prototype.teardown;
    const ns = yield host.meet({ ...taskOf(bench, hasHooks), group: suite?.name ?? suite, blocks });
    Object.assign(bench, resultsOf(ns as number));
    bench.emit("cycle");
    bench.emit("complete");
  }
  function* runAll(suite: Suite, options?: RunOptions): Steps<void> {
    const benches = Array.from(suite);
    suite.reset();
    suite.running = true;
    suite.emit(Event({ type: "start", target: benches[0] }));
    let blocks = true;
    for (const bench of benches) {
      if (suite.aborted) break;
      if (isAsync(bench, options)) yield Promise.resolve();
      blocks &&= !isAsync(bench, options);
      yield* runOne(bench, blocks, suite);
      suite.emit(Event({ type: "cycle", target: bench }));
    }
    suite.running = false;
    suite.emit(Event({ type: "complete", target: benches.at(-1) }));
  }
  function* runAlone(bench: Benchmark, options?: RunOptions): Steps<void> {
    if (isAsync(bench, options)) yield Promise.resolve();
    yield* runOne(bench, !isAsync(bench, options));
  }

  prototype.run = function (this: Benchmark, options?: RunOptions): Benchmark {
    void runSteps(runAlone(this, options));
    return this;
  };
  Suite.prototype.run = function (this: Suite, options?: RunOptions): Suite {
    void runSteps(runAll(this, options));
    return this;
  };
}

export function benchmarkJs(host: Host): PackageWrapper {
  return {
    names: [],
    wrap({ exports }): object {
      const { default: library = exports } = exports as { default?: unknown };
      patch(library as Library, host);
      return {};
    },
  };
}
