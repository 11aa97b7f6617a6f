// Turns an input that the gate has found into plugins, which are then verified and timed like any others.

import { platform } from "../../../harness/worker/platform.ts";
import { helpersWith, instantiate } from "../../../lookup/programs/instantiate.ts";
import type { Program } from "../../../lookup/programs/program.ts";
import type { Workload } from "../../../lookup/workload.ts";
import type { FoundInput } from "../protocol.ts";
import type { Lookup, Plugins } from "./plugins.ts";

function workloadOf(program: Program): Workload<Lookup> {
  const helpers = helpersWith(() => {}, platform.otherRealm);
  const { setup, steps } = instantiate(program, helpers);
  const queries: unknown[][] = [];
  const changes: Record<number, () => void> = {};
  for (const { step, run } of steps) {
    if (step.kind === "lookup") {
      queries.push(run() as unknown[]);
      continue;
    }
    const earlier = changes[queries.length];
    changes[queries.length] = () => {
      earlier?.();
      run();
    };
  }
  return { setup, queries, ...(Object.keys(changes).length > 0 && { changes }) };
}

/** Many workloads as one. Each has its own setup, so a query first says whose it is. */
function joined(workloads: Workload<Lookup>[]): Workload<Lookup> {
  const queries: unknown[][] = [];
  const changes: Record<number, () => void> = {};
  for (const [owner, workload] of workloads.entries()) {
    for (const [index, query] of workload.queries.entries()) {
      const change = workload.changes?.[index];
      if (change) changes[queries.length] = change;
      queries.push([owner, query]);
    }
  }
  return { setup: workloads.map(({ setup }) => setup), queries, changes };
}

function forJoined(create: (setup: unknown) => Lookup): (setups: unknown) => Lookup {
  return (setups) => {
    const lookups: Lookup[] = [];
    return (owner, query) => {
      lookups[owner as number] ??= create((setups as unknown[])[owner as number]);
      return lookups[owner as number]?.(...(query as unknown[]));
    };
  };
}

export function withInput(plugins: Plugins, { program, traitCase, queries, isFirst }: FoundInput): Plugins {
  const { question, scenario, strategy } = plugins;
  const written = traitCase && question.traits?.find(({ name }) => name === traitCase[0])?.cases[traitCase[1]];
  const build: Plugins["scenario"]["build"] = (options) => {
    const whole = program ? workloadOf(program) : (written ?? scenario).build(options);
    return queries ? { setup: whole.setup, queries: queries.map((index) => whole.queries[index] as unknown[]) } : whole;
  };
  if (!isFirst) return { ...plugins, scenario: { name: scenario.name, build } };
  return {
    question: { ...question, reference: forJoined((setup) => question.reference(setup)) },
    strategy: { ...strategy, create: forJoined((setup) => strategy.create(setup)) },
    scenario: {
      name: scenario.name,
      startUp: true,
      build: (options) => joined(Array.from({ length: options.classCount ?? 1 }, () => build(options))),
    },
  };
}
