// From a sketch to a program: the hierarchy, its lookups twice, and then each change with the lookups again.
import { Hierarchy } from "./hierarchy.ts";
import type { Line, Program, Step } from "./program.ts";
import type { Recipe } from "./recipe.ts";
import type { AskSketch, ChangeSketch, Sketch } from "./sketch.ts";
import { pollutionSource, writeChange } from "./write-change.ts";

const SYMBOLS = ['const s1 = Symbol("m");', 'const s2 = Symbol("m");'];

const REGISTRY = "const { registrations, subscribe, register } = newRegistry();";

/** A `shift` gives another setup for the same classes. */
function writeSetup(hierarchy: Hierarchy, picked: number[], shift = 0): string | undefined {
  const { classes, recipe } = hierarchy;
  // The other registry is empty, so that nothing goes twice into a library's global store.
  if (recipe.holds === "registrations") return shift === 0 ? "{ registrations, subscribe }" : "newRegistry()";
  const picks = picked.map((back) => classes.at(-1 - ((back + shift) % (classes.length + 1))) ?? "Object");
  return recipe.setup?.({ classes, picks, lastInstance: hierarchy.classAt(shift).toLowerCase() });
}

function writeLookup(hierarchy: Hierarchy, { subject, ask, key, path, ...backs }: AskSketch, name?: string): Step {
  const type = hierarchy.classAt(backs.type);
  const other = hierarchy.classAt(backs.other);
  // Getters, so that a piece which the question leaves out brings in no trait.
  const args = hierarchy.use(ask).ask({
    type,
    other,
    otherInstance: other.toLowerCase(),
    get subject(): string {
      return hierarchy.about(type, hierarchy.use(subject).source);
    },
    get key(): string {
      return name === undefined ? hierarchy.keyOf(key) : JSON.stringify(name);
    },
    get names(): string[] {
      return path.flatMap((each) => hierarchy.nameOf(each) || []);
    },
  });
  return { kind: "lookup", ...hierarchy.line(args.join(", ")) };
}

/** A lookup of the very member that the change is about, if the language defines that one. */
function lookupsOfBuiltIn(hierarchy: Hierarchy, { asks }: Sketch, { type, action }: ChangeSketch): Step[] {
  if (action.builtIn === undefined) return [];
  const { key, subject } = action.builtIn;
  const ask = asks[0] as AskSketch;
  hierarchy.use({ traits: subject ? ["special-names", "statics"] : ["special-names"] });
  return [writeLookup(hierarchy, { ...ask, type, subject: subject ? { source: subject } : ask.subject }, key)];
}

export function writeProgram(sketch: Sketch, recipe: Recipe, on: ReadonlySet<string>): Program {
  const hierarchy = new Hierarchy(sketch, recipe, on);
  const prelude = recipe.holds === "registrations" ? [...SYMBOLS, REGISTRY] : SYMBOLS;
  const lines: Line[] = [...prelude.map((source) => hierarchy.line(source)), ...hierarchy.build()];
  if (hierarchy.use(sketch.pollution).isPolluted) lines.push(hierarchy.line(pollutionSource(recipe)));
  const setup = writeSetup(hierarchy, sketch.picks);
  const lookups = sketch.asks.map((ask) => writeLookup(hierarchy, ask));

  const stepsAfter = (change: ChangeSketch): Step[] => {
    const { action } = hierarchy.use(change.action);
    if (action === "create" || action === "createAnother") {
      const again = writeSetup(hierarchy, sketch.picks, 1 + change.type) ?? "";
      return [{ kind: action, ...hierarchy.line(again) }, ...lookups];
    }
    const line = hierarchy.line(writeChange(hierarchy, change, setup));
    const aimed = lookupsOfBuiltIn(hierarchy, sketch, change);
    return line.source === "" ? [] : [...aimed, { kind: "change", ...line }, ...aimed, ...lookups];
  };
  return { allowed: [...on], lines, setup, steps: [...lookups, ...lookups, ...sketch.changes.flatMap(stepsAfter)] };
}
