// The tree that vitest's `describe`, `test` and `bench` build, with their modifiers such as `skip` and `each`.

import { format } from "node:util";
import { type Method, nameOf, Refusal } from "./task.ts";

export const HOOK_NAMES = ["beforeAll", "afterAll", "beforeEach", "afterEach"] as const;

type Mode = Partial<Record<"skip" | "only" | "todo", boolean>>;

export interface Entry extends Mode {
  kind: "suite" | "test" | "bench";
  name: string;
  fn?: Method;
  options: object;
  children: Entry[];
  hooks: { name: (typeof HOOK_NAMES)[number]; run: Method }[];
}

function titleFor(template: string, row: unknown, index: number): string {
  const values = [row].flat();
  const title = template.replace(/%[%#$sdifjoO]/g, (mark) => {
    const fixed = { "%%": "%", "%#": index, "%$": index + 1 }[mark];
    return fixed === undefined ? format(mark, values.shift()) : String(fixed);
  });
  return title.replace(/\$([\w$]+(?:\.[\w$]+)*)/g, (whole, path: string) => {
    const value = path.split(".").reduce((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], row);
    return typeof row === "object" && value !== undefined ? format("%s", value) : whole;
  });
}

export class Suites {
  readonly #file: Entry = { kind: "suite", name: "", options: {}, children: [], hooks: [] };
  #current = this.#file;

  /** Makes `describe`, `test` or `bench`. */
  definer(kind: Entry["kind"], mode: Mode = {}): Method {
    const define: Method = (name, ...rest) => {
      const fn = rest.find((each) => typeof each === "function") as Method | undefined;
      const options = rest.find((each) => typeof each === "object") ?? {};
      const { skip, only, todo } = { ...(kind !== "bench" && options), ...mode } as Mode;
      this.#current.children.push({ kind, name: nameOf(name), fn, options, skip, only, todo, children: [], hooks: [] });
    };
    const also = (more: Mode): Method => this.definer(kind, { ...mode, ...more });
    const forRows =
      (argumentsOf: (row: unknown) => unknown[]) =>
      (rows: unknown[]): Method =>
      (name, ...rest) => {
        if ("raw" in rows) throw new Refusal("vitest's each with a template", "Give it an array of rows");
        for (const [index, row] of rows.entries()) {
          const withRow = (given: unknown): unknown =>
            typeof given === "function" ? given.bind(undefined, ...argumentsOf(row)) : given;
          define(titleFor(nameOf(name), row, index), ...rest.map(withRow));
        }
      };
    const modifiers = { skip: { skip: true }, only: { only: true }, todo: { todo: true } };
    for (const [name, more] of Object.entries({ ...modifiers, concurrent: {}, sequential: {}, shuffle: {} }))
      Object.defineProperty(define, name, { get: () => also(more) });
    return Object.assign(define, {
      skipIf: (condition: unknown) => also(condition ? { skip: true } : {}),
      runIf: (condition: unknown) => also(condition ? {} : { skip: true }),
      each: forRows((row) => [row].flat()),
      for: forRows((row) => [row]),
      extend(): never {
        throw new Refusal("the fixtures of vitest's test.extend", "Prepare their values in the test");
      },
    });
  }

  hookAdder(name: (typeof HOOK_NAMES)[number]): (run: Method) => void {
    return (run) => {
      this.#current.hooks.push({ name, run });
    };
  }

  /** Runs the suites' functions, and gives the file's tree without what is skipped. */
  async collect(): Promise<Entry> {
    await this.#fill(this.#file);
    return withoutSkipped(this.#file);
  }

  async #fill(suite: Entry): Promise<void> {
    this.#current = suite;
    await suite.fn?.(this.definer("test"));
    for (const child of suite.children) if (child.kind === "suite") await this.#fill(child);
  }
}

const hasOnly = ({ only, children }: Entry): boolean => only === true || children.some(hasOnly);

function withoutSkipped(suite: Entry): Entry {
  const chosen = suite.children.some(hasOnly) ? suite.children.filter(hasOnly) : suite.children;
  return { ...suite, children: chosen.filter(({ skip, todo, fn }) => fn && !skip && !todo).map(withoutSkipped) };
}
