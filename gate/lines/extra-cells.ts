// The cells that the gate adds, for inputs that run changed code which no planned cell does.

import { posix } from "node:path";
import type { ReachedByLookups } from "../../adapters/lookups/protocol.ts";
import type { PlannedCell } from "../../adapters/planning/plan.ts";
import { idOf } from "../../adapters/planning/plan.ts";
import { keyOf } from "../../results/cells.ts";
import type { Pair } from "../changes/pair.ts";

const CLASSES_FOR_FIRST_LOOKUPS = 500;

type Found = NonNullable<ReachedByLookups["found"]>;

function extraCell(cell: PlannedCell, { input, trait, example }: Found, name: string): PlannedCell {
  const what = trait ? `An input of the trait ${trait}` : `One query of ${cell.scenario.name}`;
  const summary = `${what}${example ? `, ${example},` : ""} that runs a changed line${input.isFirst ? " on first sight of its classes" : ""}.`;
  return {
    ...cell,
    input,
    scenario: { ...cell.scenario, name, summary, needs: [], startUp: Boolean(input.isFirst), coldVersionOf: undefined },
    depth: trait ? null : cell.depth,
    classCount: input.isFirst ? CLASSES_FOR_FIRST_LOOKUPS : undefined,
  };
}

export class ExtraCells {
  readonly #byInput = new Map<string, PlannedCell>();
  readonly #names = new Set<string>();
  readonly #traits = new Map<PlannedCell, string | undefined>();

  get all(): PlannedCell[] {
    return [...this.#byInput.values()];
  }

  /** The planned cell with that input. It is named after the line that it was first found for. */
  for(planned: PlannedCell, found: Found, { path, line }: { path: string; line: number }): PlannedCell {
    const id = idOf(planned);
    const key = JSON.stringify([id, found.input]);
    const known = this.#byInput.get(key);
    if (known) return known;
    const stem = `${found.trait ?? id.scenario} at ${posix.basename(path)}:${line}`;
    const keyOfName = (scenario: string): string => keyOf({ ...id, scenario }, "depth", "classCount");
    let name = stem;
    for (let repeat = 2; this.#names.has(keyOfName(name)); repeat++) name = `${stem} #${repeat}`;
    this.#names.add(keyOfName(name));
    const cell = extraCell(planned, found, name);
    this.#byInput.set(key, cell);
    this.#traits.set(cell, found.trait);
    return cell;
  }

  /**
   * The pair as the gate is to judge it. The check of traits speaks for one that the head has made a limit. Where only
   * the base is wrong, the change has mended it, and there is no earlier speed.
   */
  toJudge(pair: Pair): Pair[] {
    const { cell, head, base } = pair;
    if (head?.failure) return head.cell.strategy?.limits.includes(this.#traits.get(cell) ?? "") ? [] : [pair];
    const isMended = base?.failure !== undefined && ["wrong", "error"].includes(base.failure.status);
    return [isMended ? { ...pair, gap: undefined, isMended } : pair];
  }
}
