import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Selection } from "../adapters/planning/plan.ts";
import { decodeText } from "../input/decode-text.ts";
import { isBuiltIn } from "../plugins/built-in-files.ts";
import { isTimed } from "../results/cells.ts";
import { FORMAT, type Results } from "../results/schema.ts";
import { speedVariation } from "../results/statistics/machine-speed.ts";
import { describeEnvironment } from "./environment.ts";
import type { Project } from "./project.ts";

const LONGEST_SOURCE = 20_000;

type Findings = Pick<Results, "command" | "partial" | "warnings" | "cells" | "floors" | "traits" | "profiles">;

function sourceOf(file: string): string {
  const source = decodeText(readFileSync(file)).replaceAll("\r\n", "\n");
  return source.length > LONGEST_SOURCE ? `${source.slice(0, LONGEST_SOURCE)}\n// The rest is left out.` : source;
}

/** Read before measuring, since the user may go on editing while it runs. */
export function describePlugins({ questions }: Selection): Pick<Results, "questions" | "strategies" | "scenarios"> {
  return {
    questions: questions.map(({ question: { name, summary, traits, hasTasks } }) => ({
      name,
      summary,
      ...(hasTasks && { hasTasks }),
      traits: traits.map((trait) => ({ name: trait.name, summary: trait.summary, downside: trait.downside })),
    })),
    strategies: questions
      .flatMap(({ strategies }) => strategies)
      .map(({ name, summary, question, limits, caches, ref, task }) => ({
        name,
        summary,
        question,
        limits,
        caches,
        ...(!isBuiltIn(ref.file) && { isOwn: true as const }),
        // A large suite would hold its file once for each task.
        source: task ? "" : sourceOf(ref.file),
      })),
    scenarios: questions
      .flatMap(({ scenarios }) => scenarios)
      .map(({ scenario: { name, summary, question, coldVersionOf, classesFound } }) => ({
        name,
        summary,
        question,
        coldVersionOf,
        classesFound,
      })),
  };
}

/** `plan` is whatever all the shards of this run have in common, and the shards of another run do not. */
export function assembleResults(
  { session, options, flags, warnings }: Project,
  selection: Selection,
  plan: unknown,
  { pinned, ...content }: Findings & { pinned: boolean } & ReturnType<typeof describePlugins>,
): Results {
  const environment = describeEnvironment(session, selection, { ...options, pinned });
  const { commit, seed, width, timesAt } = environment;
  const sources = content.strategies.map(({ source }) => source);
  const fingerprint = createHash("sha256")
    .update(JSON.stringify([plan, commit, seed, width, sources, timesAt]))
    .digest("hex");
  const shard = options.shard && { ...options.shard, plan: fingerprint.slice(0, 16) };
  const scenarios = selection.questions.flatMap((each) => each.scenarios.map(({ scenario }) => scenario));
  const idle = [
    flags.depth &&
      scenarios.every(({ depthless }) => depthless) &&
      "--depth had no effect, since these classes have their own depths.",
    flags.classCount &&
      !scenarios.some(({ startUp, classCount }) => startUp && !classCount) &&
      "--class-count had no effect, since no chosen scenario takes a count. Add --scenario start-up.",
  ].filter((warning) => typeof warning === "string");
  return {
    format: FORMAT,
    environment: { ...environment, speedVariation: speedVariation(content.cells.filter(isTimed)) },
    ...(shard && { shard }),
    ...content,
    warnings: [...warnings, ...content.warnings, ...selection.warnings, ...idle],
  };
}
