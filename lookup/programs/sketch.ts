// The random choices behind one program. fast-check makes them from a seed, and shrinks them after a failure.
import * as fc from "fast-check";
import type { Features } from "./features.ts";
import type { Feature } from "./recipe.ts";

type Chosen<Aspect extends keyof Features> = Features[Aspect][number];

/** Classes are counted back from the last, so that dropping an earlier one changes little else. Keys count in `keys`. */
export interface MemberSketch {
  key: number;
  other: number;
  value: Chosen<"values">;
  attributes: Chosen<"attributes">;
  place: Chosen<"places">;
  signature: Chosen<"signatures">;
}

export interface ClassSketch {
  /** How many classes back its parent is. One that is too far makes it a root. */
  parent: number;
  /** A second earlier class, for a form that links to two. */
  other: number;
  form: Chosen<"forms">;
  lock: Chosen<"locks">;
  members: MemberSketch[];
}

export interface AskSketch {
  type: number;
  other: number;
  key: number;
  path: number[];
  subject: Chosen<"subjects">;
  ask: Chosen<"asks">;
}

export interface ChangeSketch {
  type: number;
  action: Chosen<"actions">;
  member: MemberSketch;
}

export interface Sketch {
  /** Few, so that members and queries often meet. */
  keys: Chosen<"keys">[];
  classes: ClassSketch[];
  picks: number[];
  registersUpwards: boolean;
  pollution: Chosen<"pollutions">;
  asks: AskSketch[];
  changes: ChangeSketch[];
}

export const KEY_COUNT = 3;
const MOST_CLASSES = 5;

/** Only features whose traits are all `on`, with a good share for those of the trait in `focus`. */
export function sketches(features: Features, on: ReadonlySet<string>, focus: string): fc.Arbitrary<Sketch> {
  const oneOf = <Item extends Feature>(all: Item[]): fc.Arbitrary<Item> => {
    const allowed = all.filter(({ traits = [] }) => traits.every((trait) => on.has(trait)));
    const shares = [
      { weight: 3, items: allowed.filter(({ traits = [] }) => traits.length === 0) },
      { weight: 3, items: allowed.filter(({ traits = [] }) => traits.includes(focus)) },
      { weight: 2, items: allowed.filter(({ traits = [] }) => traits.length > 0 && !traits.includes(focus)) },
    ].filter(({ items }) => items.length > 0);
    return fc.oneof(
      { withCrossShrink: true },
      ...shares.map(({ weight, items }) => ({ weight, arbitrary: fc.constantFrom(...items) })),
    );
  };
  const type = fc.nat(MOST_CLASSES - 1);
  const key = fc.nat(KEY_COUNT - 1);
  const member = fc.record({
    key,
    other: type,
    value: oneOf(features.values),
    attributes: oneOf(features.attributes),
    place: oneOf(features.places),
    signature: oneOf(features.signatures),
  });
  const upTo = <Item>(item: fc.Arbitrary<Item>, minLength: number, maxLength: number): fc.Arbitrary<Item[]> =>
    fc.array(item, { minLength, maxLength, size: "max" });
  const parent = fc.constantFrom(1, 1, 1, 1, 2, 3, MOST_CLASSES);
  return fc.record({
    changes: upTo(fc.record({ type, action: oneOf(features.actions), member }), 0, focus === "mutation" ? 6 : 3),
    asks: upTo(
      fc.record({
        type,
        other: type,
        key,
        path: upTo(key, 0, 3),
        subject: oneOf(features.subjects),
        ask: oneOf(features.asks),
      }),
      1,
      10,
    ),
    classes: upTo(
      fc.record({
        parent,
        other: type,
        form: oneOf(features.forms),
        lock: oneOf(features.locks),
        members: upTo(member, 0, 3),
      }),
      1,
      MOST_CLASSES,
    ),
    keys: upTo(oneOf(features.keys), KEY_COUNT, KEY_COUNT),
    picks: upTo(fc.nat(MOST_CLASSES), 0, 4),
    registersUpwards: fc.boolean(),
    pollution: oneOf(features.pollutions),
  });
}
