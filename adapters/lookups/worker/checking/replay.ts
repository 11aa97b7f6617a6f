// Runs the parts of a saved program. docs/check.md describes what a part is given.

import { describeValue } from "../../../../harness/worker/describe-value.ts";
import { CellFailure } from "../../../../harness/worker/failure.ts";
import { ownValue } from "../../../../lookup/chain.ts";
import { type Helpers, restoreObjectPrototype } from "../../../../lookup/programs/instantiate.ts";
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
  const stopOn = (found: Fault | undefined): void => {
    fault ??= found;
    if (fault) throw STOP;
  };
  /** What the strategy throws is its fault, and anything else a mistake in the file. */
  const inStrategy = (work: () => void): void => {
    try {
      work();
    } catch (thrown) {
      stopOn(referee.faultOfThrow(thrown));
    }
  };
  const { newRegistry } = referee.helpers;
  // Not a spread, which would make the other realm for every part.
  const tools: Tools = Object.assign(referee.helpers, {
    useNames: names.add,
    create: (setup: unknown) => inStrategy(() => referee.create(setup)),
    createAnother: (setup: unknown) => inStrategy(() => referee.createAnother(setup)),
    compareWithReference: (...query: unknown[]) => {
      const expected = referee.expect(query);
      stopOn(expected && referee.judge(expected));
    },
    newRegistry: (): ReturnType<typeof newRegistry> => {
      const registry = newRegistry();
      return { ...registry, register: (...entry) => inStrategy(() => registry.register(...entry)) };
    },
  });
  try {
    part(tools);
  } catch (thrown) {
    if (thrown instanceof CellFailure) throw thrown;
    if (thrown !== STOP)
      throw new CellFailure("invalid", `the program itself throws ${describeValue(thrown)}. Mend the file.`);
  } finally {
    restoreObjectPrototype();
    names.endPart();
  }
  return fault;
}

export async function replay(plugins: Plugins, saved: SavedParts, watch: AccidentWatch): Promise<Replayed> {
  const names = new Names();
  let lookups = 0;
  for (let round = 0; round < (saved.rounds ?? 1); round++) {
    for (const part of saved.parts) {
      const referee = new Referee(plugins, { mayPromise: true, printsAgain: watch.printsAgain, nameOf: names.of });
      const fault = runPart(referee, part, names) ?? (await watch.strayError());
      lookups += referee.lookups;
      if (fault) return { fault, lookups };
    }
  }
  return { fault: await watch.lateError(), lookups };
}
