// What a benchmark library's adapter makes of a task. No adapter knows how that is then timed.

export type Hook = () => unknown;

export interface Body {
  /** It gets what `before` has given. */
  call: (input?: unknown) => unknown;
  /** These run around each call, untimed. */
  before?: Hook;
  after?: Hook;
}

export interface Task {
  name: string;
  /** The author's name for its group, or else the object that holds the group. */
  group?: string | object;
  /** The functions that its author has given for it alone, or their text. */
  code: unknown[];
  /** These run once, in order, before the first call and after the last. */
  open: Hook[];
  close: Hook[];
  /** What the library would clean up later. They run after `close`, if the file is not to go on. */
  leave?: Hook[];
  /** To be asked for once it is open. It and the hooks may throw a `Refusal`. */
  body: () => Body;
  /** Throws a `Refusal` if a call's result has a meaning that we cannot honour. */
  checkResult?: (result: unknown) => void;
  /** The library runs it synchronously, so the file cannot be made to wait. */
  blocks?: boolean;
}

/** A construct that would be timed wrongly. */
export class Refusal extends Error {
  constructor(construct: string, remedy: string) {
    super(`lookup-bench cannot time ${construct}. ${remedy}`);
  }
}

export interface Host {
  /**
   * To be called where the library would time the task. Gives rough nanoseconds, for the results that the file goes on to
   * read. It gives a promise only for a task that does not block, and never returns for the one that is to be timed.
   */
  meet: (task: Task) => number | Promise<number>;
  /** For a library that runs its tasks only once the whole file has been imported. */
  afterImport: (run: () => Promise<void>) => void;
}

export type Method = (...args: unknown[]) => unknown;

export function nameOf(given: unknown): string {
  return typeof given === "function" ? given.name || "anonymous" : String(given ?? "anonymous");
}
