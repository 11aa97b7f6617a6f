// Records one long run for `npm run replay`.

import { rmSync } from "node:fs";
import { Command } from "commander";
import { DEFAULTS } from "../../commands/options/declarations.ts";
import { withProject } from "../../commands/project.ts";
import { cpusForHeats } from "../../harness/cpus.ts";
import { heatRunner } from "../../harness/heat.ts";
import { measurementOf } from "../../harness/measurement.ts";
import type { PlannedCell } from "../../harness/plan.ts";
import { idOf, planCells } from "../../harness/plan.ts";
import type { Timing } from "../../harness/protocol.ts";
import { select } from "../../harness/select.ts";
import { withSession } from "../../harness/session.ts";
import { seededRandom } from "../../lookup/random.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { besideBusyProcesses, withoutTaskset } from "../calibrate/conditions.ts";
import { builtInFile } from "../calibrate/programs.ts";
import { SCRATCH, writeScratch } from "../calibrate/scratch.ts";
import type { Recording } from "./recording.ts";
import { writeRecording } from "./recording.ts";

const CELLS = [
  {
    scenario: "empty-chain",
    depth: 4,
    strategy: ["own-check", "linear-scan", "exception-driven", "cached-map"],
    twins: 4,
  },
  { scenario: "mixed", depth: 8, strategy: ["own-check", "linear-scan", "cached-map"], twins: 0 },
  { scenario: "start-up", depth: 4, classCount: 500, strategy: ["own-check", "cached-map"], twins: 2 },
];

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
  .parse();
const { seconds, busy, unpinned } = command.opts<{ seconds: number; busy: number; unpinned?: boolean }>();

async function plan({ twins, ...request }: (typeof CELLS)[number]): Promise<PlannedCell[]> {
  const strategy =
    request.scenario === "empty-chain" ? [...request.strategy, writeScratch("planted.ts", PLANTED)] : request.strategy;
  const cells = await withProject(
    { ...request, strategy, question: "declaring-class" },
    undefined,
    async ({ loadCatalogue, options }) => planCells(select(await loadCatalogue(), options)),
  );
  const twinOf = (cell: PlannedCell): PlannedCell => ({
    ...cell,
    strategy: cell.strategy && { ...cell.strategy, name: `${cell.strategy.name}-twin` },
  });
  return [...cells, ...cells.slice(0, twins).map(twinOf)];
}

const cells = (await Promise.all(CELLS.map(plan))).flat();
const group = cells.map((cell) => measurementOf(cell, DEFAULTS));
if (unpinned) Object.assign(process.env, withoutTaskset());
const stop = besideBusyProcesses(busy);
const heats: Recording["heats"] = [];
await withSession({ cwd: PACKAGE_ROOT, timeoutSeconds: DEFAULTS.timeout }, async (session) => {
  const cpus = cpusForHeats();
  const runHeat = heatRunner(session, {
    cpus,
    random: seededRandom(1),
    alwaysWeighs: false,
    isGate: false,
    keepsTurns: true,
  });
  const recordOn = async (slot: number): Promise<void> => {
    while (session.elapsedSeconds() < seconds) {
      const timings = (await runHeat(group, slot)).map((result) => {
        if ("failure" in result) throw new Error(result.failure.message);
        return result.timing;
      });
      // So that later workers skip what only a first round does.
      for (const [index, member] of group.entries()) member.rounds = [{ heat: 0, ...(timings[index] as Timing) }];
      heats.push(timings.map(({ ns, probeNs, turns }) => ({ ns, probeNs, turns })));
    }
  };
  await Promise.all(cpus.map((_, slot) => recordOn(slot)));
});
stop();
rmSync(SCRATCH, { recursive: true, force: true });
const condition = `${unpinned ? "unpinned" : "pinned"}${busy > 0 ? `, beside ${busy} busy processes` : ""}`;
writeRecording(command.args[0] as string, { condition, cells: cells.map(idOf), heats });
console.log(`${heats.length} heats of ${cells.length} cells, ${condition}.`);
