// Scripted replies in place of workers, for tests that are not about what those would find.
import { readFileSync } from "node:fs";

/** The value of a module that only exports JSON, as most of the tests' configs do. */
function plainValueOf({ file }) {
  try {
    return JSON.parse(/^export default (\{.*\});$/.exec(readFileSync(file, "utf8"))[1]);
  } catch {
    return undefined;
  }
}

const SCRIPTS = {
  describe({ modules: [[ref], ...others] }) {
    const description = others.length === 0 && plainValueOf(ref);
    return description && [{ type: "described", description, trace: { modules: [ref.file], imports: [], reads: [] } }];
  },
  /** The strategy is right on every trait. */
  search: ({ search }) => search.traits.map((trait) => ({ type: "passed", trait })),
  /** The first cell runs every changed line. */
  cover: ({ places, fileMarks }) => [
    { type: "reached", places: [...places.topLevel, ...places.inFunctions], benchmark: 0 },
    { type: "covered", loaded: fileMarks, hasMore: false },
  ],
};

/** The tasks that are named get real workers, as do all that have no script. */
export function scriptedJobsBut(realTasks) {
  return (job, reply) => {
    const messages = !realTasks.includes(job.task) && SCRIPTS[job.task]?.(job);
    if (!messages) return undefined;
    for (const message of messages) reply(message);
    return Promise.resolve();
  };
}
