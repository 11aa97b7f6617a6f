export interface Turns {
  count: number;
  /** Blocks until it is this worker's turn. Called, untimed, before each timed batch, and gives its size. */
  begin: () => number;
  run: (lookups: number) => void;
  /** In nanoseconds. */
  now: () => number;
}

/** Times one batch per turn, and gives the mean nanoseconds per batch. */
export type Engine = (turns: Turns) => Promise<number>;
