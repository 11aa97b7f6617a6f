// What a start-up keeps in memory for each of its classes.

import type { Footprint } from "../../protocol.ts";
import type { Call, Prepared } from "../timed/loops.ts";
import { keepAlive } from "../vital-signs.ts";
import type { Scale } from "./scale.ts";

// One reference. Less than that for a class is the engine's own.
const SMALLEST_HELD = 8;
// Making classes leaves up to 20 kB in the engine's own tables, however many they are.
const LEFT_BY_ENGINE = 32_000;
const FEWEST_CLASSES = 100;

interface Classes extends Pick<Prepared, "units" | "mayKeepInputs"> {
  /** The rehearsal has had the same ones. */
  areReused: boolean;
}

/**
 * V8 lays a class out anew, and makes notes on it, when its members are first listed or read. Any program pays that, and it
 * can free more than a cache takes.
 */
function settleLayout(value: unknown): void {
  if (Object(value) !== value) return;
  const starts = typeof value === "function" ? [value, value.prototype] : [value];
  for (const start of starts) {
    for (const _key in Object.create(start ?? null));
    start?.lookupBenchAbsent;
  }
}

/** The classes and the function are held only here, since a variable of an async function would keep them alive. */
export class StartUp {
  readonly #prepare: () => Promise<Prepared>;
  readonly #seen = new WeakSet<object>();
  #prepared: Prepared | undefined;
  #call: Call | undefined;

  constructor(prepare: () => Promise<Prepared>) {
    this.#prepare = prepare;
  }

  async makeClasses(): Promise<Classes> {
    this.#prepared = await this.#prepare();
    const { inputs, units, mayKeepInputs } = this.#prepared;
    for (const value of inputs.flat()) settleLayout(value);
    const last = Object(inputs.at(-1)?.[0]);
    const areReused = this.#seen.has(last);
    this.#seen.add(last);
    return { units, mayKeepInputs, areReused };
  }

  callOnEach(): void {
    const { create, inputs, changes } = this.#prepared as Prepared;
    this.#call = create();
    for (const [index, input] of inputs.entries()) {
      changes?.[index]?.();
      Reflect.apply(this.#call, undefined, input);
      keepAlive();
    }
  }

  dropClasses(): void {
    this.#prepared = undefined;
  }

  /** On classes of its own, so that what is paid once has been paid. */
  async rehearse(): Promise<void> {
    await this.makeClasses();
    this.callOnEach();
    this.dropClasses();
    this.#call = undefined;
  }
}

export async function footprintOfStartUp(startUp: StartUp, scale: Scale): Promise<Footprint> {
  // Its own first use compiles code.
  await scale.alive();
  await startUp.rehearse();
  const withoutClasses = await scale.alive();
  const { units = 1, mayKeepInputs, areReused } = await startUp.makeClasses();
  if (areReused) return { note: "its classes can be neither made anew nor dropped" };
  if (units < FEWEST_CLASSES) return { note: `a figure takes ${FEWEST_CLASSES} classes or more` };
  const forEach = (bytes: number, noise: number): number => (bytes < noise ? 0 : Math.round(bytes / units));

  const withClasses = await scale.alive();
  startUp.callOnEach();
  const heldBytes = forEach((await scale.alive()) - withClasses, SMALLEST_HELD * units);
  startUp.dropClasses();
  const leakedBytes = forEach((await scale.alive()) - withoutClasses, LEFT_BY_ENGINE);
  if (leakedBytes > 0 && mayKeepInputs)
    return { heldBytes, note: "it keeps the classes that it is made with, which is no leak" };
  return { heldBytes, leakedBytes };
}
