// Samples one benchmark in a run of its own, since the profiler would add to its time.

import type { Profiler } from "node:inspector";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { ProfileJob } from "../../protocol.ts";
import { platform } from "../platform.ts";
import type { Prepare } from "../prepared.ts";
import { awaitPreparation, loopOf, prepareFor, runFor, warmingUp } from "../prepared.ts";
import type { Call } from "../timed/loops.ts";
import { isThenable } from "../timed/loops.ts";

const SAMPLED_NS = 300_000_000;

export async function profile(prepare: Prepare, importFile: ImportFile, job: ProfileJob): Promise<Profiler.Profile> {
  const { definition, behaviour, part, leastNs } = job;
  const spans: Spans = [];
  const sampled = async (work: () => unknown): Promise<Profiler.Profile> => {
    const stop = startSampling();
    await work();
    return stop(spans.length > 0 ? spans : undefined);
  };
  const importSubject = (): unknown => importFile(definition.subject?.file as string);
  if (part === "import") return sampled(importSubject);
  if (part === "start-up") await importSubject();
  const prepared = await prepareFor(job, prepare, importFile, false);
  const code = platform.timedCode();
  const loop = loopOf(code, prepared, behaviour, prepared.hooks && ((call) => notingCalls(call, spans)));
  if (part === "start-up") {
    return sampled(() => {
      loop.start();
      return loop.run(prepared.inputs.length);
    });
  }
  loop.start();
  await awaitPreparation(behaviour);
  await code.finish(warmingUp(code, loop, prepared.inputs.length));
  return sampled(() => runFor(loop, Math.max(SAMPLED_NS, leastNs)));
}

/** When the calls ran, by `process.hrtime`, so that a profile can leave out the hooks and our own reading of clocks. */
export type Spans = [start: bigint, end: bigint][];

export function notingCalls(call: Call, spans: Spans): Call {
  return (input) => {
    const start = process.hrtime.bigint();
    const noteEnd = (): void => {
      spans.push([start, process.hrtime.bigint()]);
    };
    const result = call(input);
    if (isThenable(result)) return Promise.resolve(result).finally(noteEnd);
    noteEnd();
    return result;
  };
}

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

/** V8's profiler, through this thread's own inspector, which answers at once. Gives the function that stops it. With spans, that keeps only the samples within them. */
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
