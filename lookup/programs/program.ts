// A generated program, as the source that is both run and shown.

export interface Step {
  /** The arguments of a lookup, or else a statement that changes something. */
  source: string;
  isChange?: boolean;
  traits: string[];
}

export interface Program {
  /** The statements that build the hierarchy, and the traits that they use. */
  lines: string[];
  traits: string[];
  setup?: string;
  steps: Step[];
}

export const POLLUTION = "added";

/** Declared only where the program mentions them. */
const HELPERS: [mention: RegExp, line: string][] = [
  [/\bdeclareSignature\b/, 'const { declareSignature } = await import("lookup-bench");'],
  [/\brealm\b/, 'const realm = (await import("node:vm")).runInNewContext("globalThis", { console });'],
];

/** Without the constants that nothing uses. */
function neededLines({ lines, setup = "", steps }: Program): string[] {
  const text = [...lines, setup, ...steps.map(({ source }) => source)].join("\n").replace(/"[^"\n]*"/g, "");
  return lines.filter((line) => {
    const name = /^const ([a-e]2?|s[12]) =/.exec(line)?.[1];
    return name === undefined || text.split(new RegExp(`\\b${name}\\b`)).length > 2;
  });
}

/** For plain Node, where `strategy` has been imported. It prints the last answer. */
export function programText(program: Program): string {
  const steps = program.steps.map(({ source, isChange }, index, all) =>
    isChange ? source : index === all.length - 1 ? `console.log(lookup(${source}));` : `lookup(${source});`,
  );
  const body = [...neededLines(program), `const lookup = strategy.create(${program.setup ?? ""});`, ...steps].join(
    "\n",
  );
  return [...HELPERS.flatMap(([mention, line]) => (mention.test(body) ? [line] : [])), body].join("\n");
}
