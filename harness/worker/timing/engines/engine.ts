export interface Turns {
  count: number;
  /** Blocks until it is this worker's turn. Called, untimed, before each timed batch, and gives its size. */
  begin: () => number | Promise<number>;
  run: (size: number) => unknown;
  /** In nanoseconds. */
  now: () => number;
  /** Only then may `begin` and `run` give promises. */
  mayAwait: boolean;
}

/** Times one batch per turn, and gives the mean nanoseconds per batch. */
export type Engine = (turns: Turns) => Promise<number>;
