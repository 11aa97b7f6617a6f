// Node's async hooks see every callback, whoever has queued it and however.

import { noCallbacks } from "../inspecting/wrap-queues.ts";
import type { CallbackKind, QueueWatch } from "../platform-shape.ts";
import { wallNs } from "./clock.ts";

/** Node has no public way to ask for these. */
type Timer = NodeJS.Timeout & { _idleTimeout: number; _repeat: number | null; _destroyed: boolean };

const KINDS: Record<string, CallbackKind> = {
  Microtask: "microtasks",
  TickObject: "ticks",
  Immediate: "immediates",
  Timeout: "timers",
};

function kindOf(type: string, resource: object): CallbackKind | "not counted" {
  if (type in KINDS) return KINDS[type] as CallbackKind;
  // A library's own resource, such as an emitter's, runs within whatever calls it.
  if (resource instanceof process.getBuiltinModule("node:async_hooks").AsyncResource) return "not counted";
  return /REQ|ZLIB/.test(type) ? "requests" : "events";
}

export function hookQueues(): QueueWatch {
  const { createHook, executionAsyncResource } = process.getBuiltinModule("node:async_hooks");
  const callbacks = noCallbacks();
  const kinds = new WeakMap<object, ReturnType<typeof kindOf>>();
  const timers = new Map<Timer, number>();
  let isOurs = false;
  const hook = createHook({
    init(_id, type, _trigger, resource): void {
      if (type === "PROMISE") return;
      kinds.set(resource, isOurs ? "not counted" : kindOf(type, resource));
      if (type === "Timeout") timers.set(resource as Timer, wallNs());
    },
    before(): void {
      const resource = executionAsyncResource();
      const kind = kinds.get(resource) ?? "microtasks";
      const isHousekeeping = kind === "timers" && ((resource as Timer)._repeat || !(resource as Timer).hasRef());
      if (kind !== "not counted" && !isHousekeeping) callbacks[kind]++;
    },
  });
  return {
    timers(): ReturnType<QueueWatch["timers"]> {
      for (const timer of timers.keys()) if (timer._destroyed) timers.delete(timer);
      return [...timers].map(([timer, setAt]) => ({
        setAt,
        delayMs: timer._idleTimeout,
        repeats: timer._repeat !== null,
        holdsProcess: timer.hasRef(),
      }));
    },
    callbacks: () => ({ ...callbacks }),
    unseen<Result>(queue: () => Result): Result {
      isOurs = true;
      try {
        return queue();
      } finally {
        isOurs = false;
      }
    },
    pause: () => void hook.disable(),
    resume: () => void hook.enable(),
  };
}
