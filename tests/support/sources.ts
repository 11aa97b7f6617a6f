// The text of users' files.

/** It never ends, and leaves the CPU to other tests. */
export const HANG = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);";

export const WALK = `for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
  if (Object.hasOwn(owner, name)) return owner;
}
return null;`;

// Types are read where declareSignature keeps them, so that the strategy imports nothing.
export const BY_TYPES = `(start, name, params) => {
  for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
    const member = Object.getOwnPropertyDescriptor(owner, name)?.value;
    if (typeof member !== "function") continue;
    const types = globalThis[Symbol.for("lookup-bench.signatures")]?.get(member);
    if ((types ?? member).length === params.length && (types ?? []).every((type, index) => type === params[index])) return owner;
  }
  return null;
}`.replaceAll("\n", " ");

/** A right strategy, with `before` at the start of each lookup and `top` at the start of the file. */
export function strategySource(name, { before = "", top = "", limits = [] } = {}) {
  return `${top}
export default { name: ${JSON.stringify(name)}, limits: ${JSON.stringify(limits)}, create: () => (start, name, params) => { ${before}; if (params) return byTypes(start, name, params); ${WALK} } };
const byTypes = ${BY_TYPES};`;
}

/** A config with a strategy for each of these first statements. Its question has no traits, which would each take workers. */
export function withoutTraits(statements, top = "") {
  const strategies = Object.entries(statements).map(
    ([name, statement]) => `{ name: "${name}", question: "q", create: () => (n) => { ${statement}; return n; } }`,
  );
  return {
    "lookup-bench.config.mjs": `${top} let calls = 0;
      export default { question: { name: "q", reference: () => (n) => n }, strategy: [${strategies}],
        scenario: { name: "s", question: "q", depthless: true, build: () => ({ queries: [[1], [2]] }) } };`,
  };
}

export const helper = (body) => `export function prepare(start, name) { ${body} }`;
// Hundreds of times the work, so that the verdict does not depend on the machine.
export const SLOW = helper("globalThis.trace = new Error().stack;");
