/** Each of its two halves. One this small is touched all over during warm-up, and is collected many times in a round. */
export const SEMI_SPACE_MB = 4;

export const SMALL_YOUNG_GENERATION = [
  `--min-semi-space-size=${SEMI_SPACE_MB}`,
  `--max-semi-space-size=${SEMI_SPACE_MB}`,
];

/** These override the others. V8 takes 0 for its own limit, and lowers the least size to that. */
export const GROWN_YOUNG_GENERATION = ["--min-semi-space-size=1024", "--max-semi-space-size=0"];
