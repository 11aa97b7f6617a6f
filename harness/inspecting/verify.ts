// Calls each benchmark in a worker that is not timed, to learn whether it works and how it must be timed.

import { groupBy, zip } from "../../input/collections.ts";
import type { Measurement } from "../benchmark.ts";
import { onEveryCore } from "../launching/cpus.ts";
import { runJob } from "../launching/run-job.ts";
import { OWN_RUNTIME, type Runtime } from "../launching/runtimes.ts";
import type { Behaviour, Failure, Verified, VerifyJob } from "../protocol.ts";
import { longestQueue } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { withProgressLines } from "./progress-lines.ts";

export interface VerifyOptions {
  /** With it, each benchmark says what it loads, and one that may import later is called for that long. */
  tracedNs?: number;
  /** Whether a subject's other benchmarks are left alone once one has hung. */
  stopsAtHang?: boolean;
}

type Finding = Partial<Verified> & { failure?: Failure };

const UNTIMED_WORK: Record<NonNullable<Behaviour["leaves"]>, string> = {
  timer:
    "the call sets a timer and does not wait for it, so its time would lack the timer's work. Return a promise that settles once that is done, as in async () => { call(); await done; }. If the timer does none of the call's work, clear or unref it",
  request:
    "the call starts work that goes on after it has returned, such as I/O, a message or a chain of immediates, so its time would lack that work. Return a promise for its end, as in async () => { await work(); } or () => new Promise((done) => work(done))",
  generator:
    "the call returns a generator that nobody starts, so its body never runs. Consume it, as in () => [...tokens()], or with for await if it is async",
};

/** One worker takes all the benchmarks of a subject, and a new one takes over after a failure. */
async function verifyOn(
  session: Session,
  runtime: Runtime,
  measurements: Measurement[],
  { tracedNs, stopsAtHang }: VerifyOptions,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  while (findings.length < measurements.length) {
    const left = measurements.slice(findings.length).map(({ benchmark }) => benchmark);
    const job: VerifyJob = {
      task: "verify",
      modules: left.map(({ definition }) => definition.modules),
      traces: tracedNs !== undefined,
      benchmarks: left.map(({ definition, isStartUp }) => ({
        definition,
        isStartUp,
        tracedNs: isStartUp ? 0 : (tracedNs ?? 0),
      })),
    };
    const { origin } = (measurements[0] as Measurement).benchmark;
    const { replies, failure } = await runJob(session, { runtime, origin }, job);
    const passed = replies("verified");
    findings.push(...passed.map(({ type, ...verified }) => verified));
    const hasHung = failure?.status === "timeout";
    // It may have failed only for what an earlier one left behind, so it gets a worker of its own first.
    if (passed.length > 0 && !hasHung) continue;
    findings.push({ failure });
    if (hasHung && stopsAtHang) break;
  }
  return measurements.map((_, index) => findings[index] ?? {});
}

/** Only Node shows all that a call queues. So calls that may await on another runtime are watched there too, if they run there. */
async function withNodesView(session: Session, measurements: Measurement[], findings: Finding[]): Promise<Finding[]> {
  if (!findings.some(({ behaviour }) => behaviour?.mayAwait)) return findings;
  const onNode = await verifyOn(session, OWN_RUNTIME, measurements, { stopsAtHang: true });
  return zip(findings, onNode).map(([own, { behaviour: seen }]) => {
    if (own.behaviour === undefined || seen === undefined) return own;
    const queues = longestQueue([own.behaviour.queues, seen.queues]);
    return { ...own, behaviour: { ...own.behaviour, queues, leaves: own.behaviour.leaves ?? seen.leaves } };
  });
}

function refusingUntimedWork(finding: Finding): Finding {
  const leaves = finding.behaviour?.leaves;
  return leaves ? { failure: { status: "error", message: UNTIMED_WORK[leaves] } } : finding;
}

/** Gives the measurements in the same order. Those that have failed, or that `isWanted` leaves out, stay as they are. */
export async function verify<Measured extends Measurement>(
  session: Session,
  measurements: Measured[],
  { isWanted = () => true, ...options }: VerifyOptions & { isWanted?: (measurement: Measured) => boolean } = {},
): Promise<Measured[]> {
  const wanted = measurements.filter((each) => each.benchmark.definition.subject && !each.failure && isWanted(each));
  // A start-up comes first, while the process is still fresh.
  const inOrder = wanted.toSorted((a, b) => Number(b.benchmark.isStartUp) - Number(a.benchmark.isStartUp));
  const subjects = groupBy(inOrder, ({ benchmark: { runtime, definition, origin } }) =>
    JSON.stringify([runtime.name, definition.subject, origin]),
  );
  const findings = new Map<Measured, Finding>();
  const verifySubject = async (alike: [Measured, ...Measured[]]): Promise<void> => {
    const { runtime } = alike[0].benchmark;
    const own = await verifyOn(session, runtime, alike, options);
    const all = runtime.kind === "node" ? own : await withNodesView(session, alike, own);
    for (const [measurement, finding] of zip(alike, all)) findings.set(measurement, refusingUntimedWork(finding));
  };
  await withProgressLines(session, subjects.length, (track) =>
    onEveryCore(subjects, (alike) => track(() => alike[0].benchmark.id.strategy, verifySubject(alike))),
  );
  return measurements.map((measurement) => ({ ...measurement, ...findings.get(measurement) }));
}
