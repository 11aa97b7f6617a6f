// tinybench 2 to 6. The project's own copy makes the events and the results, from a stand-in for each task's function.

import { noteUses } from "../../../plugins/load/note-uses.ts";
import type { PackageWrapper } from "../../../plugins/load/wrap-packages.ts";
import { runSteps, type Steps } from "./steps.ts";
import { type Hook, type Host, type Method, Refusal, type Task } from "./task.ts";

export type BenchOptions = Partial<Record<"setup" | "teardown", Method>> & {
  concurrency?: string | null;
  signal?: AbortSignal;
};

export type TaskOptions = Partial<Record<"beforeAll" | "beforeEach" | "afterEach" | "afterAll", Method>> & {
  signal?: AbortSignal;
};

interface Bench extends BenchOptions {
  name?: string;
  /** Where versions 3 to 5 keep the options. */
  opts?: BenchOptions;
  tasks: { name: string }[];
  getTask: (name: string) => object;
}

interface Added {
  bench: Bench;
  fn: Method;
  options: TaskOptions;
  warmsUp?: boolean;
  roughNs: number;
  /** The host has been told of it ahead of the library's run. */
  isMet?: boolean;
}

type Library = Record<"Bench" | "Task", { prototype: Record<string, Method | undefined> }>;

const LONGEST_STAND_IN_MS = 1;
const STAND_IN_CALLS = 10;
const now = performance.now.bind(performance);

function refuseOwnDuration(result: unknown): void {
  if (typeof result === "object" && result !== null && "overriddenDuration" in result)
    throw new Refusal("tinybench's overriddenDuration", "Move what is not to be timed into beforeEach");
}

/** vitest runs its tasks through tinybench too. `self` is what the hooks get for the task. */
export function tinybenchTask(
  self: { name: string },
  fn: Method,
  { setup, teardown, concurrency }: BenchOptions,
  { beforeAll, beforeEach, afterEach, afterAll }: TaskOptions,
  warmsUp = true,
): Task {
  const opening = (mode: string): Hook[] => [() => setup?.(self, mode), () => beforeAll?.call(self, mode)];
  const closing = (mode: string): Hook[] => [() => afterAll?.call(self, mode), () => teardown?.(self, mode)];
  // Such a hook may prepare something for the warm-up alone, which the run then uses.
  const asksForMode = (setup?.length ?? 0) > 1 || (beforeAll?.length ?? 0) > 0;
  const refuseConcurrency = (): void => {
    if (concurrency)
      throw new Refusal(`tinybench's concurrency: "${concurrency}"`, "Await Promise.all of the calls in one task");
  };
  const warmUp = warmsUp && asksForMode ? [...opening("warmup"), ...closing("warmup")] : [];
  return {
    name: self.name,
    code: [fn, beforeAll, beforeEach],
    open: [refuseConcurrency, ...warmUp, ...opening("run")],
    close: closing("run"),
    body: () => ({
      call: () => fn.call(self),
      before: beforeEach && (() => beforeEach.call(self, "run")),
      after: afterEach && (() => afterEach.call(self, "run")),
    }),
    checkResult: refuseOwnDuration,
  };
}

function standIn({ roughNs }: Added): void {
  const end = now() + Math.min(LONGEST_STAND_IN_MS, roughNs / 1e6);
  while (now() <= end);
}

function patch({ Bench, Task }: Library, host: Host): void {
  const added = new WeakMap<object, Added>();
  const ownOptions = new WeakMap<Bench, BenchOptions>();
  const [starting, listenedTo] = [new WeakSet<object>(), new WeakSet<object>()];
  for (const { prototype } of [Bench, Task])
    noteUses(prototype, "addEventListener", (_, self) => listenedTo.add(added.get(self)?.bench ?? self));
  for (const method of ["run", "runSync"])
    noteUses(Bench.prototype, method, (_, bench) => (bench as Bench).concurrency || starting.add(bench));
  const { add } = Bench.prototype;
  Bench.prototype.add = function (this: Bench, name, fn, options): unknown {
    const own: Added = { bench: this, fn: fn as Method, options: options ?? {}, roughNs: 0 };
    const result = add?.call(this, name, () => standIn(own), { signal: own.options.signal });
    added.set(this.getTask(name as string), own);
    return result;
  };

  function* meet(self: { name: string }, blocks: boolean): Steps<void> {
    const entry = added.get(self) as Added;
    const { bench, fn, options, warmsUp } = entry;
    const own = ownOptions.get(bench) as BenchOptions;
    if (own.signal?.aborted || options.signal?.aborted) return;
    const task = tinybenchTask(self, fn, { ...own, concurrency: bench.concurrency }, options, warmsUp === true);
    entry.roughNs = (yield host.meet({ ...task, group: bench.name ?? bench, blocks })) as number;
  }

  /** From now on the library makes a few calls of a stand-in, and tells of each task where it would set it up. */
  const takeOver = (bench: Bench, blocks: boolean): void => {
    const options = bench.opts ?? bench;
    if (!ownOptions.has(bench)) ownOptions.set(bench, { ...options });
    function* setUp(self: { name: string }): Steps<void> {
      const entry = added.get(self) as Added;
      // Making up a task's results costs half a millisecond, which each process of a large suite would pay for every earlier task.
      // So where no listener can tell, all are met before any of that is done.
      if (starting.delete(bench) && !listenedTo.has(bench)) {
        for (const each of bench.tasks) {
          yield* meet(each, blocks);
          (added.get(each) as Added).isMet = true;
        }
      }
      if (!entry.isMet) yield* meet(self, blocks);
      entry.isMet = false;
    }
    const setup = (self: { name: string }): unknown => runSteps(setUp(self));
    Object.assign(options, { time: 0, iterations: STAND_IN_CALLS, setup, teardown: () => {} });
  };
  const entryOf = (task: object): Added => {
    const entry = added.get(task);
    if (entry === undefined) throw new Refusal("a Task of tinybench that is made with new", "Use bench.add");
    return entry;
  };

  for (const suffix of ["", "Sync"]) {
    const run = Task.prototype[`run${suffix}`];
    if (run === undefined) continue;
    Task.prototype[`run${suffix}`] = function (this: object): unknown {
      takeOver(entryOf(this).bench, suffix === "Sync");
      return run.call(this);
    };
    Task.prototype[`warmup${suffix}`] = function (this: object): unknown {
      entryOf(this).warmsUp = true;
      return suffix === "Sync" ? undefined : Promise.resolve();
    };
  }
}

export function tinybench(host: Host): PackageWrapper {
  return {
    names: [],
    wrap({ exports }): object {
      patch(exports as Library, host);
      return {};
    },
  };
}
