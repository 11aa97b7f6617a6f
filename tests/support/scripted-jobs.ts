// Scripted replies in place of workers, for tests that are not about what those would find.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FUNCTION_MARK } from "../../plugins/description.ts";

const textOf = (file) => (existsSync(file) ? readFileSync(file, "utf8") : "");

const PLAIN_CONFIG = /^export default (\{".*\});$/;
const PLAIN_STRATEGY =
  /^(import \{ prepare \} from "\.\/helper\.ts";)?\nexport default \{ name: (".*?"), limits: (\[.*?\]), create: /;
const PLAIN_HELPER = /^export function prepare\(start, name\) \{[^\n]*\}$/;

/** Only for what does nothing as it loads: a config of JSON, and the usual strategy with or without its helper. */
function describePlain(file) {
  const [, json] = PLAIN_CONFIG.exec(textOf(file)) ?? [];
  if (json) return { description: JSON.parse(json), trace: { modules: [file], imports: [], reads: [] } };
  const [, hasHelper, name, limits] = PLAIN_STRATEGY.exec(textOf(file)) ?? [];
  const helper = join(dirname(file), "helper.ts");
  if (!name || (hasHelper && !PLAIN_HELPER.test(textOf(helper)))) return undefined;
  const imports = hasHelper ? [{ importer: file, specifier: "./helper.ts", file: helper }] : [];
  const description = { name: JSON.parse(name), limits: JSON.parse(limits), create: FUNCTION_MARK };
  return { description, trace: { modules: [file, ...imports.map((each) => each.file)], imports, reads: [] } };
}

const SCRIPTS = {
  describe({ modules }) {
    const described = modules.map(([{ file }]) => describePlain(file));
    return described.every(Boolean) && described.map((each) => ({ type: "described", ...each }));
  },
  /** The strategy is right on every trait. */
  search: ({ search }) => search.traits.map((trait) => ({ type: "passed", trait })),
  /** The first cell runs every changed line. */
  cover: ({ places, marks }) => [
    { type: "reached", places: [...places.topLevel, ...places.inFunctions], benchmark: 0 },
    { type: "covered", counted: marks, hasMore: false },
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
