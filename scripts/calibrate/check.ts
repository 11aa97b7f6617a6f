// How many bugs `check` finds, and that it finds none that are not there.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Effort } from "../../adapters/lookups/checking/check-strategy.ts";
import { checkTraits } from "../../adapters/lookups/checking/check-traits.ts";
import { select } from "../../adapters/planning/select.ts";
import { withProject } from "../../commands/project.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { TraitResult } from "../../results/schema.ts";
import type { Finding } from "./finding.ts";
import { MUTANTS } from "./mutants.ts";
import { secondsNow } from "./programs.ts";
import { writeScratch } from "./scratch.ts";

const SEEDS = 20;

function failedTraits(request: object, effort: Partial<Effort> = {}): Promise<TraitResult[]> {
  return withProject({ ...request }, undefined, async ({ session, options, loadCatalogue }) => {
    const { questions, runtimes } = select(await loadCatalogue(), options);
    const traits = await checkTraits(session, runtimes, questions, () => ({
      seed: options.seed,
      programs: options.programs,
      ...effort,
    }));
    return traits.filter(({ status }) => status === "fail");
  });
}

function writeMutant([name, from, to]: (typeof MUTANTS)[number], index: number): string {
  const file = join(PACKAGE_ROOT, "strategies", `${name}.ts`);
  const source = readFileSync(file, "utf8");
  if (!source.includes(from)) throw new Error(`${name} no longer has "${from}". Update mutants.ts.`);
  const mutated = source
    .replace(from, () => to)
    .replace(/name: "[\w-]+"/, `name: "mutant-${index}"`)
    .replace(/from "(\.[^"]+)"/g, (_, path) => `from ${JSON.stringify(join(dirname(file), path))}`);
  return writeScratch(`mutant-${index}.ts`, mutated);
}

export async function* mutants(): AsyncIterable<Finding> {
  const caught = new Set((await failedTraits({ strategy: MUTANTS.map(writeMutant) })).map(({ strategy }) => strategy));
  for (const [index, [name, , to]] of MUTANTS.entries())
    if (!caught.has(`mutant-${index}`)) yield { what: `a mutant of ${name} that passes`, measured: to };
  yield {
    what: "one-line mutants that check catches",
    measured: `${caught.size} of ${MUTANTS.length}`,
    target: { words: "95%", met: caught.size >= 0.95 * MUTANTS.length },
  };
  const start = secondsNow();
  await failedTraits({ strategy: "own-check" });
  yield { what: "the traits of one strategy", measured: `${(secondsNow() - start).toFixed(1)} s` };
}

export async function* seeds(): AsyncIterable<Finding> {
  let clean = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const failed = await failedTraits({ preset: "full" }, { seed });
    if (failed.length === 0) clean++;
    for (const { question, strategy, trait } of failed)
      yield { what: `seed ${seed}`, measured: `${question}/${strategy} fails ${trait}` };
  }
  yield {
    what: "seeds on which no built-in strategy fails",
    measured: `${clean} of ${SEEDS}`,
    target: { words: "all", met: clean === SEEDS },
  };
}
