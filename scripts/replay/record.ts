// Records one long run for `npm run replay`: the default run's cells, and the two sides of some gates.

import { rmSync } from "node:fs";
import { Command } from "commander";
import { measurementOf } from "../../adapters/cells.ts";
import { idOf, type PlannedCell, planCells } from "../../adapters/planning/plan.ts";
import { select } from "../../adapters/planning/select.ts";
import { rivalsOf } from "../../adapters/rivals.ts";
import { DEFAULTS } from "../../commands/options/declarations.ts";
import { withProject } from "../../commands/project.ts";
import type { Measurement } from "../../harness/benchmark.ts";
import { cpusForHeats } from "../../harness/launching/cpus.ts";
import { withSession } from "../../harness/session/session.ts";
import { entrantsOf } from "../../harness/timing/round-job.ts";
import { timerOfWorkers } from "../../harness/timing/timer.ts";
import { seededRandom } from "../../lookup/random.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { besideBusyProcesses, withoutTaskset } from "../calibrate/conditions.ts";
import { builtInFile } from "../calibrate/programs.ts";
import { SCRATCH, writeScratch } from "../calibrate/scratch.ts";
import { type RecordedGroup, writeRecording } from "./recording.ts";

const TWINS = ["own-check", "linear-scan", "exception-driven", "cached-map"];
// A gate may need more rounds than a run.
const GATE_HEATS_PER_CYCLE = 2;

// Every tenth lookup is done twice.
const PLANTED = `import scan from ${JSON.stringify(builtInFile("linear-scan"))};
export default { name: "planted", create: () => {
  const lookup = scan.create();
  let calls = 0;
  return (start, name, params) => (++calls % 10 > 0 || lookup(start, name, params) !== undefined ? lookup(start, name, params) : null);
} };`;

const command = new Command("npm run record --")
  .argument("<file>", "where to write, such as calm.json.gz")
  .option("--seconds <count>", "how long to record", Number, 120)
  .option("--busy <count>", "how many busy processes to run beside it", Number, 0)
  .option("--unpinned", "as without taskset")
  .option("--runtime <name>", "such as the path of another Node", "node")
  .option("--slices", "keep every slice and probe, which makes the file a hundred times as large")
  .parse();
const { seconds, busy, unpinned, runtime, slices } = command.opts<{
  seconds: number;
  busy: number;
  runtime: string;
  unpinned?: boolean;
  slices?: boolean;
}>();

function plan(request: object): Promise<PlannedCell[]> {
  return withProject({ ...request, runtime }, undefined, async ({ loadCatalogue, options }) =>
    planCells(select(await loadCatalogue(), options)),
  );
}

type Group = RecordedGroup & { members: Measurement[] };

function groupOf(kind: Group["kind"], cells: PlannedCell[]): Group {
  const members = cells.map((cell) => measurementOf(cell, DEFAULTS));
  return { kind, members, cells: cells.map((cell) => ({ ...idOf(cell), runtime: "node" })), heats: [] };
}

const usual = (await plan({})).filter(({ classCount }) => classCount === undefined || classCount === 2000);
const atDepth4 = usual.filter(({ depth, strategy }) => depth === 4 && TWINS.includes(strategy?.name as string));
const strategy = [writeScratch("planted.ts", PLANTED), "linear-scan"];
const planted = await plan({ scenario: "empty-chain", depth: 4, question: "declaring-class", strategy });
const runs = rivalsOf(usual.map((cell) => measurementOf(cell, DEFAULTS))).map((rivals) =>
  groupOf(
    "rivals",
    rivals.map(({ cell }) => cell),
  ),
);
const gates = [
  ...atDepth4.filter(({ classCount }) => !classCount).map((cell) => groupOf("twins", [cell, cell])),
  groupOf(
    "planted",
    planted.toSorted((a) => (a.strategy?.name === "planted" ? -1 : 1)),
  ),
];

if (unpinned) Object.assign(process.env, withoutTaskset());
const stop = besideBusyProcesses(busy);
await withSession({ cwd: PACKAGE_ROOT, timeoutSeconds: DEFAULTS.timeout }, async (session) => {
  const cpus = cpusForHeats();
  const random = seededRandom(1);
  const timer = timerOfWorkers(session);
  const record = async ({ kind, members, heats }: Group, slot: number): Promise<void> => {
    const isPaired = kind !== "rivals";
    const entrants = entrantsOf(members, {
      isPaired,
      keepsTurns: slices,
      surveyNsOf: () => 0,
      startsAt: random.fraction(),
    });
    const heat = { entrants, slot, cpu: cpus[slot], isPaired, random, isOutOfTime: () => false };
    const timings = (await timer.runHeat(heat)).map((result, index) => {
      if (!("timing" in result)) throw new Error(JSON.stringify(result));
      // So that later workers skip what only a first round does.
      members[index] = { ...(members[index] as Measurement), rounds: [{ heat: 0, ...result.timing }] };
      return result.timing;
    });
    heats.push(timings.map(({ ns, meanNs, probeNs, waited, turns }) => ({ ns, meanNs, probeNs, waited, turns })));
  };
  const recordOn = async (slot: number): Promise<void> => {
    while (session.elapsedSeconds() < seconds) {
      const warmFirst = random
        .shuffled(runs)
        .sort((a, b) => (a.cells[0]?.classCount ?? 0) - (b.cells[0]?.classCount ?? 0));
      for (const group of warmFirst) await record(group, slot);
      for (const group of gates) for (let heat = 0; heat < GATE_HEATS_PER_CYCLE; heat++) await record(group, slot);
    }
  };
  await Promise.all(cpus.map((_, slot) => recordOn(slot)));
});
stop();
rmSync(SCRATCH, { recursive: true, force: true });

const { kind, version } = (usual[0] as PlannedCell).runtime;
const condition = `${unpinned ? "unpinned" : "pinned"}${busy > 0 ? `, beside ${busy} busy processes` : ""}`;
const groups = [...runs, ...gates].map(({ members, ...group }) => group);
writeRecording(command.args[0] as string, { condition, version: `${kind} ${version}`, groups });
console.log(`${runs[0]?.heats.length} rounds of ${usual.length} cells, ${condition}.`);
