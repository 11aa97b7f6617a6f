// V8's sampling profiler, through this thread's own inspector, which answers at once.

import type { Profiler } from "node:inspector";
import type { Spans } from "./call-spans.ts";

const MICROSECONDS_BETWEEN_SAMPLES = 100;

const microseconds = (time: bigint): number => Number(time / 1000n);

/** `offset` is what `process.hrtime` reads more than the profile's clock. */
function samplesWithin(profile: Profiler.Profile, spans: Spans, offset: number): Profiler.Profile {
  const samples: number[] = [];
  const timeDeltas: number[] = [];
  let time = profile.startTime + offset;
  let next = 0;
  for (const [index, delta] of (profile.timeDeltas ?? []).entries()) {
    time += delta;
    while (next < spans.length && microseconds(spans[next]?.[1] as bigint) < time) next++;
    const span = spans[next];
    if (span === undefined || time < microseconds(span[0])) continue;
    samples.push(profile.samples?.[index] as number);
    timeDeltas.push(delta);
  }
  return { ...profile, samples, timeDeltas };
}

/** Gives the function that stops it. With spans, that keeps only the samples within them. */
export function startSampling(): (spans?: Spans) => Profiler.Profile {
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connect();
  const post = (method: string, parameters?: object): unknown => {
    let outcome: [failure: unknown, reply?: unknown] = [undefined];
    session.post(method, parameters, (...given) => {
      outcome = given;
    });
    if (outcome[0]) throw outcome[0];
    return outcome[1];
  };
  post("Profiler.enable");
  post("Profiler.setSamplingInterval", { interval: MICROSECONDS_BETWEEN_SAMPLES });
  const before = microseconds(process.hrtime.bigint());
  post("Profiler.start");
  const after = microseconds(process.hrtime.bigint());
  return (spans) => {
    const { profile } = post("Profiler.stop") as { profile: Profiler.Profile };
    // On Linux the two have one clock.
    const isOneClock = before <= profile.startTime && profile.startTime <= after;
    return spans ? samplesWithin(profile, spans, isOneClock ? 0 : after - profile.startTime) : profile;
  };
}
