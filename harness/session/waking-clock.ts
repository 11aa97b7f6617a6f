export const TICK_SECONDS = 0.5;
// No tick comes this late, unless the process was stopped or the machine slept.
const LONGEST_GAP_SECONDS = 3;

/** Seconds since now, without the pauses. It must be read every tick. */
export function wakingClock(readSeconds: () => number): () => number {
  let last = readSeconds();
  let awake = 0;
  return () => {
    const gap = readSeconds() - last;
    last += gap;
    awake += gap > LONGEST_GAP_SECONDS ? TICK_SECONDS : gap;
    return awake;
  };
}
