// Runs the whole check of a strategy in this process, with each worker's job done in place.
import { readFileSync } from "node:fs";
import { StrategyCheck } from "../../adapters/lookups/checking/check-strategy.ts";
import { recall } from "../../adapters/lookups/worker/checking/batches.ts";
import { playAgain } from "../../adapters/lookups/worker/checking/play-again.ts";
import { replay } from "../../adapters/lookups/worker/checking/replay.ts";
import { tryTraits } from "../../adapters/lookups/worker/checking/try-traits.ts";
import { platform } from "../../harness/worker/platform.ts";
import { traitsOf } from "../../lookup/programs/traits.ts";
import { makeProject } from "./project.ts";

// There is no coordinator to report to.
platform.send = () => {};

const NO_ACCIDENTS = { strayError: async () => undefined, lateError: async () => undefined };

export async function questionNamed(name = "declaring-class") {
  return (await import(`../../questions/${name}/question.ts`)).default;
}

/** The fault that the text of a saved program shows in the strategy, if any. */
export async function replayText(text, strategy) {
  const saved = new Function(`"use strict"; ${text.replace("export default", "return")}`)();
  return (await replay({ question: await questionNamed(strategy.question), strategy }, saved, NO_ACCIDENTS)).fault;
}

async function perform(job, question, strategy) {
  const plugins = { question, strategy };
  if (job.task === "search") await tryTraits(plugins, job.search, NO_ACCIDENTS);
  if (job.task === "recall") platform.reply({ type: "recalled", programs: recall(plugins, job) });
  if (job.task === "play") platform.reply({ type: "played", ...(await playAgain(plugins, job, NO_ACCIDENTS)) });
  if (job.task === "replay")
    platform.reply({ type: "replayed", fault: await replayText(readFileSync(job.saved.file, "utf8"), strategy) });
}

/**
 * The result on each generated trait that `isTried` picks, with its saved text. A function stands for a module, and is
 * called once for each worker.
 */
export async function verdictsOn(strategyOrModule, programs, isTried = () => true) {
  const load = typeof strategyOrModule === "function" ? strategyOrModule : () => strategyOrModule;
  const { name, question: questionName, limits = [] } = load();
  const question = await questionNamed(questionName);
  const standIn = (job, reply) => {
    platform.reply = reply;
    return perform(job, question, load());
  };
  const folder = makeProject();
  const place = { ref: { file: "/plugin.js" }, origin: { cwd: "/", imports: [] } };
  const subject = {
    session: {
      standIn,
      timeoutSeconds: 20,
      elapsedSeconds: () => 0,
      scratchPath: (suffix) => folder.path(`saved${suffix}`),
    },
    runtime: { kind: "node" },
    question: { ...question, ...place, traits: traitsOf(question.programs).filter(({ name }) => isTried(name)) },
    strategy: { name, limits, ...place },
  };
  const checked = await new StrategyCheck(subject, { programs, seed: 1 }).run();
  return Object.fromEntries(checked.map(({ result, saved }) => [result.trait, { ...result, saved }]));
}

/** Those of its limits on which a search finds a fault. It stops there, since shrinking takes most of a check's time. */
export async function limitsSeen(strategy) {
  const { limits = [] } = strategy;
  const question = await questionNamed(strategy.question);
  const generated = traitsOf(question.programs).map(({ name }) => name);
  const found = new Error("a fault");
  platform.reply = ({ type }) => {
    if (type === "suspect") throw found;
  };
  const seen = [];
  for (const limit of limits.filter((trait) => generated.includes(trait))) {
    const passed = generated.slice(0, generated.indexOf(limit)).filter(allBut(...limits));
    await tryTraits({ question, strategy }, { traits: [limit], passed, programs: 1, seed: 1 }, NO_ACCIDENTS).catch(
      (error) => (error === found ? seen.push(limit) : Promise.reject(error)),
    );
  }
  return seen;
}

// No answer shows whether a class is kept alive.
export const generatedLimitsOf = ({ limits = [] }) => limits.filter((trait) => trait !== "collectable");

export const only =
  (...traits) =>
  (trait) =>
    traits.includes(trait);
export const allBut =
  (...traits) =>
  (trait) =>
    !traits.includes(trait);

export const failedIn = (verdicts) => Object.keys(verdicts).filter((trait) => verdicts[trait].failure);
