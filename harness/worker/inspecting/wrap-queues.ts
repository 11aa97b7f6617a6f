// Where a runtime has no hooks for it, the functions that queue work are wrapped. A bare `await` passes them by.

import type { CallbackKind, PendingTimer, QueueWatch } from "../platform-shape.ts";

type Queueing = (this: unknown, ...args: unknown[]) => unknown;

const TIMERS = [
  ["setTimeout", "clearTimeout"],
  ["setInterval", "clearInterval"],
  ["requestAnimationFrame", "cancelAnimationFrame"],
  ["requestIdleCallback", "cancelIdleCallback"],
] as const;

/** What else hangs on the function, such as its promisified form, stays. */
function wrap(owner: object | undefined, name: string, around: (call: Queueing, args: unknown[]) => unknown): void {
  const original = owner && Reflect.get(owner, name);
  if (typeof original !== "function") return;
  const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
    around((...given) => Reflect.apply(original, self, given), args);
  Reflect.set(owner as object, name, new Proxy(original, { apply }));
}

export function noCallbacks(): Record<CallbackKind, number> {
  return { microtasks: 0, ticks: 0, immediates: 0, timers: 0, requests: 0, events: 0 };
}

/** Our own code took the originals as it loaded, so nothing that it queues is seen. */
export function wrapQueues(wallNs: () => number): QueueWatch {
  const callbacks = noCallbacks();
  const noting = (callback: unknown, note: () => unknown): unknown =>
    typeof callback !== "function"
      ? callback
      : function (this: unknown, ...args: unknown[]): unknown {
          note();
          return Reflect.apply(callback, this, args);
        };
  const counted = (kind: CallbackKind, callback: unknown): unknown => noting(callback, () => callbacks[kind]++);
  const countingFirst =
    (kind: CallbackKind) =>
    (call: Queueing, [callback, ...rest]: unknown[]): unknown =>
      call(counted(kind, callback), ...rest);
  wrap(Promise.prototype, "then", (call, args) => call(...args.map((callback) => counted("microtasks", callback))));
  wrap(globalThis, "queueMicrotask", countingFirst("microtasks"));
  wrap(globalThis.process, "nextTick", countingFirst("ticks"));
  wrap(globalThis, "setImmediate", countingFirst("immediates"));

  const pending = new Map<string, Omit<PendingTimer, "holdsProcess"> & { handle: unknown }>();
  const holdsProcess = (handle: unknown): boolean => (handle as Partial<NodeJS.Timeout>).hasRef?.() ?? true;
  for (const [set, clear] of TIMERS) {
    const repeats = set === "setInterval";
    // Either of the first two clears the other's timers too.
    const keyOf = (handle: unknown): string => `${set.startsWith("set") || set} ${Number(handle)}`;
    wrap(globalThis, set, (call, [callback, ...rest]) => {
      const handle = call(
        noting(callback, () => !repeats && pending.delete(keyOf(handle)) && holdsProcess(handle) && callbacks.timers++),
        ...rest,
      );
      pending.set(keyOf(handle), { handle, setAt: wallNs(), delayMs: Number(rest[0]) || 0, repeats });
      return handle;
    });
    wrap(globalThis, clear, (call, args) => {
      pending.delete(keyOf(args[0]));
      return call(...args);
    });
  }
  return {
    timers: () =>
      [...pending.values()].map(({ handle, ...timer }) => ({ ...timer, holdsProcess: holdsProcess(handle) })),
    callbacks: () => ({ ...callbacks }),
    unseen: (queue) => queue(),
    pause: () => {},
    resume: () => {},
  };
}
