// Which earlier tasks write to a variable that a task reads, as far as their own code shows it.

const NAME = String.raw`(?<![\w$.])([A-Za-z_$][\w$]*)`;
const MEMBERS = String.raw`(?:\.[\w$]+|\[[^\]]*\])*`;
const ASSIGNED = String.raw`\s*(?:\?\?|\|\|)?=(?![=>])`;
const FILLED = String.raw`\.(?:set|add|push|unshift|put|insert|append|enqueue|register|on)\(`;

// A counter that tasks only step is no input.
const WRITTEN = new RegExp(`${NAME}${MEMBERS}(?:${ASSIGNED}|${FILLED})`, "g");
const READ = new RegExp(`${NAME}(?![\\w$])(?!${ASSIGNED})`, "g");
const DECLARED = /\b(?:const|let|var)\s+([\w$]+)/g;

function namesIn(source: string, pattern: RegExp): string[] {
  const own = new Set([...source.matchAll(DECLARED)].map(([, name]) => name));
  return [...source.matchAll(pattern)].flatMap(([, name]) => (name && name !== "this" && !own.has(name) ? name : []));
}

/** To be called for each task of a file, in order. Gives the keys of those that it needs, however indirectly. */
export function neededTasksFinder(): (key: string, source: string) => string[] {
  const writers = new Map<string, string[]>();
  return (key, source) => {
    const written = namesIn(source, WRITTEN);
    // One that fills a variable itself needs no other to.
    const read = namesIn(source, READ).filter((name) => !written.includes(name));
    const needed = [...new Set(read.flatMap((name) => writers.get(name) ?? []))];
    for (const name of written) writers.set(name, [...(writers.get(name) ?? []), ...needed, key]);
    return needed;
  };
}
