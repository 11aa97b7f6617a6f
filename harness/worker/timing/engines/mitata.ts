import { measure } from "mitata";
import type { Engine } from "./engine.ts";

// mitata's types have no way to say "a generator with one computed parameter and no arguments".
const measureGenerator = measure as (benchmark: () => Generator<object>, options: object) => Promise<{ avg: number }>;

export const timeWithMitata: Engine = async ({ count, begin, run, now, mayAwait }) => {
  let sampling = false;
  const size = (): unknown => (sampling ? begin() : 0);
  // mitata awaits only instances of the global Promise, and its first call tells it whether to.
  const awaited = { 0: () => Promise.resolve(size()), bench: (batch: number) => Promise.resolve(run(batch)) };
  const { avg } = await measureGenerator(
    function* () {
      // A computed parameter runs outside the timed region, so it can wait for the turn.
      yield mayAwait ? awaited : { 0: size, bench: run };
    },
    {
      now,
      // Called once, between mitata's trial call and its samples. The default would allocate 1 GiB.
      gc: () => {
        sampling = true;
      },
      // Never batch our batches.
      warmup_threshold: -1,
      min_samples: count,
      max_samples: count,
      // Keep the slowest samples: they hold the garbage collections.
      samples_threshold: count,
    },
  );
  return avg;
};
