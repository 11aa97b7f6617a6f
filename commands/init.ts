import { appendFileSync, existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { tryGit } from "../gate/base/git.ts";
import { packageManagerOf } from "../gate/base/package-manager.ts";
import { pathWithin } from "../gate/base/paths.ts";
import { withSession } from "../harness/session/session.ts";
import { decodeText } from "../input/decode-text.ts";
import { InputError, messageOf, orFault } from "../input/input-error.ts";
import { DEFAULT_QUESTION } from "../lookup/default-question.ts";
import { tsconfigFinder } from "../plugins/compile/tsconfig.ts";
import { isFile } from "../plugins/source-files.ts";
import { wrapped } from "../reports/terminal/text.ts";
import { listed } from "../reports/text/numbers.ts";
import { EXIT } from "./exit-codes.ts";
import { findSuites } from "./init/find-suites.ts";
import { missingInCi } from "./init/missing-in-ci.ts";
import { configOfSuites, configSource, starterSource } from "./init/starters.ts";
import { workflowSource } from "./init/workflow.ts";
import { CONFIG_NAMES } from "./options/config-file.ts";
import { DEFAULTS } from "./options/declarations.ts";
import { builtInQuestions, withProject } from "./project.ts";

// A new file in the user's TypeScript project can break its build, or move its output. These are tried in turn, for the
// first that no tsconfig includes. No pattern matches a name that begins with a dot.
const NAMINGS = [
  { strategy: "my-lookup.ts", config: "lookup-bench.config.ts" },
  { strategy: "my-lookup.mjs", config: "lookup-bench.config.mjs" },
  { strategy: ".my-lookup.mjs", config: ".lookup-bench.config.mjs" },
] as const;

const SPARE_OUT = "lookup-bench-out";

/** Gives what to tell the user. `existing` is a file that stands in for this one. */
function writeNew(
  file: string,
  text: string,
  existing: string | undefined = existsSync(file) ? file : undefined,
): string {
  if (existing !== undefined) return `Kept ${existing}, which exists already.`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    // The next init would keep what has been written of it.
    if (isFile(file) && (error as NodeJS.ErrnoException).code !== "EEXIST") unlinkSync(file);
    throw new InputError(
      `Cannot write ${file} (${messageOf(error)}). Check its folder's permissions and the free disk space.`,
    );
  }
  return `Wrote ${file}.`;
}

function ignoreInGit(folder: string): string[] {
  const before = existsSync(".gitignore") ? readFileSync(".gitignore", "utf8") : "";
  const entry = `/${folder}/`;
  if (
    before.split(/\r?\n/).includes(entry) ||
    tryGit(".", ["check-ignore", "--quiet", `${folder}/results.json`]) !== undefined
  )
    return [];
  const newline = before.includes("\r\n") ? "\r\n" : "\n";
  appendFileSync(".gitignore", `${before === "" || before.endsWith("\n") ? "" : newline}${entry}${newline}`);
  return [`Added ${entry} to .gitignore, since the results go there.`];
}

function writeWorkflow(cwd: string, out: string, files: string[]): string[] {
  const top = tryGit(cwd, ["rev-parse", "--show-toplevel"]) ?? cwd;
  const manager = packageManagerOf(cwd, resolve(top));
  const workflow = relative(cwd, join(top, ".github", "workflows", "lookup-bench.yml"));
  const written = writeNew(workflow, workflowSource(manager, top, cwd, out));
  return [written, ...missingInCi(top, manager.root, cwd, [...files, workflow])];
}

/** A project that has a config needs no starter, and says itself where its results go. */
async function addWorkflow(cwd: string, config: string): Promise<string[]> {
  const read = await orFault(withProject({}, undefined, async ({ options }) => options.out));
  const out = (typeof read === "string" && pathWithin(cwd, read)) || DEFAULTS.out;
  return [...ignoreInGit(out), ...writeWorkflow(cwd, out, [config])];
}

/** Since init overwrites nothing, what is there already may keep the starter from being written or run. */
function unmetWishes(question: string | undefined, starter: string, config: string | undefined): string[] {
  const mentions = (file: string, text: string): boolean => decodeText(readFileSync(file)).includes(text);
  if (existsSync(starter)) {
    return question === undefined || mentions(starter, question)
      ? []
      : [
          `Warning: --question ${question} was ignored, since ${starter} exists. Rename it and run init again, for a starter that answers ${question}.`,
        ];
  }
  return config === undefined || mentions(config, starter)
    ? []
    : [`Warning: ${config} does not name the starter. Add "./${starter}" to its strategy list.`];
}

function suitesIn(cwd: string): Promise<string[]> {
  return withSession({ cwd, timeoutSeconds: DEFAULTS.timeout }, async ({ compiler }) => findSuites(compiler, cwd));
}

export async function initCommand({
  question: asked,
  workflow,
}: {
  question?: string;
  workflow?: boolean;
}): Promise<number> {
  const question = asked ?? DEFAULT_QUESTION;
  const cwd = realpathSync.native(".");
  const config = CONFIG_NAMES.find((name) => existsSync(name));
  if (workflow && config !== undefined && asked === undefined) {
    console.log(wrapped((await addWorkflow(cwd, config)).join("\n")));
    return EXIT.fine;
  }
  const tsconfigOf = tsconfigFinder();
  const isInBuild = (name: string): boolean => tsconfigOf(join(cwd, name)).includes(join(cwd, name));
  const names =
    NAMINGS.find(({ strategy }) => existsSync(strategy)) ??
    NAMINGS.find((each) => !Object.values(each).some(isInBuild)) ??
    NAMINGS[2];
  const isOutTaken = existsSync(DEFAULTS.out)
    ? !["results.json", "gate.json"].some((file) => existsSync(join(DEFAULTS.out, file)))
    : /^(\.\/)?out\/?$/.test(tsconfigOf(join(cwd, names.config)).options.outDir ?? "");
  const out = isOutTaken ? SPARE_OUT : DEFAULTS.out;

  const isFirst = asked === undefined && config === undefined && !existsSync(names.strategy);
  const suites = isFirst ? await suitesIn(cwd) : [];
  if (suites.length > 0) {
    const lines = [
      `Found benchmarks in ${listed(suites, 4)}.`,
      writeNew(names.config, configOfSuites(suites, isOutTaken ? out : undefined)),
      ...ignoreInGit(out),
      ...writeWorkflow(cwd, out, [names.config]),
      'Next: run "npx lookup-bench run" to time them, and "npx lookup-bench gate" to check a change. To write a lookup as well, run init with --question.',
    ];
    console.log(wrapped(lines.join("\n")));
    return EXIT.fine;
  }

  const starter = starterSource(question, names.strategy.endsWith(".ts"));
  const { rivals = [] } = (await builtInQuestions(cwd)).find(({ name }) => name === question) ?? {};
  const next = existsSync(names.strategy)
    ? []
    : [`Next: edit ${names.strategy}, then run "npx lookup-bench check" and "npx lookup-bench run".`];
  const unmet = unmetWishes(asked, names.strategy, config);
  const lines = [
    writeNew(names.config, configSource(names.strategy, rivals, isOutTaken ? out : undefined), config),
    writeNew(names.strategy, starter),
    ...(config === undefined || workflow ? ignoreInGit(out) : []),
    ...(workflow ? writeWorkflow(cwd, out, [config ?? names.config, names.strategy]) : []),
    ...unmet,
    ...next,
  ];
  console.log(wrapped(lines.join("\n")));
  return EXIT.fine;
}
