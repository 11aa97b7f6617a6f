import { summarize } from "../../results/statistics/summarize.ts";

const ID = { question: "declaring-class", scenario: "empty-chain", depth: 1, engine: "mitata", runtime: "node" };

const WOBBLES = [1, 1.004, 1 / 1.004, 1.002, 1 / 1.002, 1];

export function roundsOf(times) {
  return times.map((ns, heat) => ({ heat, ns, lookups: 1000, bytes: 0, steady: true }));
}

/** A timed cell. One time stands for six rounds within half a percent of it. */
export function cell(strategy, ns, id = {}) {
  const times = Array.isArray(ns) ? ns : WOBBLES.map((wobble) => ns * wobble);
  return summarize([{ ...ID, strategy, ...id, rounds: roundsOf(times) }], 5)[0];
}

/** A start-up cell. `first` and `later` are per class. */
export function startUpCell(strategy, { first, later = first, imports = 1e6, classCount = 1000 }) {
  const rounds = roundsOf(WOBBLES.map((wobble) => first * wobble)).map((round, index) => ({
    ...round,
    importNs: imports * WOBBLES[index],
    laterNs: later * WOBBLES[index],
  }));
  return summarize([{ ...ID, scenario: "start-up", strategy, classCount, rounds }], 5)[0];
}

export function untimedCell(strategy, status, message, id = {}) {
  return { ...ID, strategy, ...id, status, message };
}

export function series(strategy, nsAt, id = {}, depths = [1, 2, 4, 8, 16]) {
  return depths.map((depth) => cell(strategy, nsAt(depth), { ...id, depth }));
}

export function scriptedResults(cells, { environment = {}, ...rest } = {}) {
  const namesOf = (part) => [...new Set(cells.map((each) => each[part]))];
  const { question } = ID;
  return {
    format: 1,
    environment: {
      date: "2026-01-05T10:00:00.000Z",
      version: "0.1.0",
      cpu: "Scripted CPU",
      cores: 2,
      os: "Linux",
      runtimes: namesOf("runtime").map((name) => ({ name, kind: name, version: "1.0.0", flags: [] })),
      engines: namesOf("engine").map((name) => ({ name, version: "1.0.0" })),
      pinned: true,
      commit: "a".repeat(40),
      dirty: false,
      seed: 1,
      width: 20,
      precision: 5,
      seconds: 10,
      ...environment,
    },
    command: "npx lookup-bench run",
    partial: false,
    warnings: [],
    questions: [{ name: question, summary: "Which class declares it?", traits: [] }],
    strategies: namesOf("strategy").map((name) => ({
      name,
      question,
      summary: `About ${name}`,
      limits: [],
      caches: /cache|index/.test(name),
      source: `// ${name}`,
    })),
    scenarios: namesOf("scenario").map((name) => ({
      name,
      question,
      summary: "",
      ...(name === "cold" && { coldVersionOf: "wide" }),
    })),
    cells,
    floors: [],
    traits: [],
    ...rest,
  };
}

/** A run of one group of tasks, from their times by name. */
export function scriptedTasks(times) {
  const question = "bench/json.ts";
  const id = { question, scenario: "repeated", depth: null, isTask: true };
  const results = scriptedResults(Object.entries(times).map(([name, ns]) => cell(name, ns, id)));
  return {
    ...results,
    questions: [{ name: question, summary: "", traits: [], hasTasks: true }],
    strategies: results.strategies.map((each) => ({ ...each, question })),
    scenarios: results.scenarios.map((each) => ({ ...each, question })),
  };
}
