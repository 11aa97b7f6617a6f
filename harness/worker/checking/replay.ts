// Runs the parts of a saved program. docs/check.md describes what a part is given.
import { ownValue } from "../../../lookup/chain.ts";
import { type Helpers, undoPollution } from "../../../lookup/programs/instantiate.ts";
import type { Fault, Replayed } from "../../protocol.ts";
import type { Plugins } from "../plugins.ts";
import type { AccidentWatch } from "./accidents.ts";
import { Referee } from "./referee.ts";

interface Tools extends Helpers {
  useNames: (values: Record<string, unknown>) => void;
  create: (setup?: unknown) => void;
  createAnother: (setup?: unknown) => void;
  compareWithReference: (...query: unknown[]) => void;
}

export interface SavedParts {
  parts: ((tools: Tools) => void)[];
  rounds?: number;
}

/** What the parts call their classes, instances and symbols. */
class Names {
  // It must keep no class alive that the strategy does not.
  readonly #earlier = new WeakMap<object, string>();
  readonly #current = new Map<unknown, string>();

  readonly of = (value: unknown): string | undefined => this.#current.get(value) ?? this.#earlier.get(value as object);

  readonly add = (values: Record<string, unknown>): void => {
    for (const [name, value] of Object.entries(values)) {
      this.#current.set(value, name);
      const prototype = typeof value === "function" && ownValue(value, "prototype");
      if (prototype && !this.#current.has(prototype)) this.#current.set(prototype, `${name}.prototype`);
    }
  };

  endPart(): void {
    for (const [value, name] of this.#current)
      if (Object(value) === value) this.#earlier.set(value as object, `${name} of an earlier part`);
    this.#current.clear();
  }
}

/** Ends a part at its first fault. */
const STOP: unique symbol = Symbol("stop");

function runPart(referee: Referee, part: (tools: Tools) => void, names: Names): Fault | undefined {
  let fault: Fault | undefined;
  const compareWithReference = (...query: unknown[]): void => {
    const expected = referee.expect(query);
    fault ??= expected && referee.judge(expected);
    if (fault) throw STOP;
  };
  const create = (setup: unknown): void => referee.create(setup);
  const createAnother = (setup: unknown): void => referee.createAnother(setup);
  try {
    // Not a spread, which would make the other realm for every part.
    part(Object.assign(referee.helpers, { useNames: names.add, create, createAnother, compareWithReference }));
  } catch (thrown) {
    if (thrown !== STOP) fault = referee.faultOfThrow(thrown);
  } finally {
    undoPollution();
    names.endPart();
  }
  return fault;
}

export async function replay(plugins: Plugins, saved: SavedParts, watch: AccidentWatch): Promise<Replayed> {
  const names = new Names();
  let lookups = 0;
  let leftOut = 0;
  for (let round = 0; round < (saved.rounds ?? 1); round++) {
    for (const part of saved.parts) {
      const referee = new Referee(plugins, { mayPromise: true, timesPrinted: watch.timesPrinted, nameOf: names.of });
      const fault = runPart(referee, part, names) ?? (await watch.strayError());
      lookups += referee.lookups;
      leftOut += referee.leftOut;
      if (fault) return { fault, lookups, leftOut };
    }
  }
  return { fault: await watch.lateError(), lookups, leftOut };
}
