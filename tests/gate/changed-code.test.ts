// The changes between two texts, with their counters, run in this process and held to what really ran.
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { changedCode } from "../../gate/lines/changed-code.ts";
import { COUNT, THEN } from "../../harness/protocol.ts";
import { Compiler } from "../../plugins/compile/compiler.ts";
import { makeProject } from "../support/project.ts";
import { EXPRESSION_POSITIONS, STATEMENT_POSITIONS, STRUCTURE_EDITS } from "../support/skippable.ts";

function differ() {
  const project = makeProject();
  const compiler = new Compiler(project.path("compiled"));
  let files = 0;
  return (before, after, extension = "cjs") => {
    const [base, head] = ["base", "head"].map((side) => `${side}${files++}.${extension}`);
    project.write({ [base]: before, [head]: after });
    let counters = 0;
    return changedCode(compiler, { base: project.path(base), head: project.path(head) }, () => counters++);
  };
}

/** Calls the module's `prepare`, and gives the counters that ran and all that the code did. */
async function play(code, on) {
  const counted = new Set();
  const log = [];
  const noting = (name) => (value) => {
    log.push(name);
    return value ?? 1;
  };
  const context = {
    exports: {},
    slow: noting("slow"),
    quick: noting("quick"),
    [COUNT]: (number) => {
      counted.add(number);
      return [];
    },
    [THEN]: (_, value) => value,
  };
  runInNewContext(code, context);
  log.push(String(await context.exports.prepare(on)));
  return { counted, log };
}

const moduleOf = (body) => `exports.prepare = async function (on) {\n${body}\n}`;
const untimedIn = ({ changes }, { counted }) => changes.filter(({ counter }) => !counted.has(counter));

async function expectExact(changesOf, place) {
  const before = moduleOf(place("quick(0)"));
  const after = moduleOf(place("slow(0)"));
  const { head } = await changesOf(before, after);
  expect(head.changes.length, after).toBeGreaterThan(0);
  const logs = [];
  for (const on of [false, true]) {
    const played = await play(head.counted.code, on);
    expect(played.log, head.counted.code).toEqual((await play(after, on)).log);
    expect(untimedIn(head, played).length === 0, `${on}: ${head.counted.code}`).toBe(played.log.includes("slow"));
    logs.push(played.log);
  }
  return logs;
}

describe("a change counts as run exactly when it has", () => {
  test("in each position that JavaScript can skip", async () => {
    const changesOf = differ();
    const places = [...STATEMENT_POSITIONS, ...EXPRESSION_POSITIONS.map((place) => (slow) => `void (${place(slow)})`)];
    for (const place of places) {
      const [off, on] = await expectExact(changesOf, place);
      expect([off.includes("slow"), on.includes("slow")], place("slow()")).toEqual([false, true]);
    }
  });

  test("in those positions nested, and with all the code around it new", async () => {
    const changesOf = differ();
    const nested = fc.tuple(
      fc.constantFrom(...STATEMENT_POSITIONS),
      fc.array(fc.constantFrom(...EXPRESSION_POSITIONS), { minLength: 1, maxLength: 3 }),
    );
    for (const [statement, expressions] of fc.sample(nested, { numRuns: 150 })) {
      const place = (slow) => statement(expressions.reduce((inner, outer) => `(${outer(inner)})`, slow));
      await expectExact(changesOf, place);
      const after = moduleOf(place("slow(0)"));
      const { head } = await changesOf("", after);
      for (const on of [false, true]) {
        const played = await play(head.counted.code, on);
        expect(played.log, head.counted.code).toEqual((await play(after, on)).log);
        const isListed = untimedIn(head, played).some(({ code }) => code === "slow(0)");
        expect(isListed, head.counted.code).toBe(!played.log.includes("slow"));
      }
    }
  });
});

test.each(Object.entries(STRUCTURE_EDITS))("an edit to structure is a change where it stands: %s", async (_, texts) => {
  const [before, after] = texts.map((text) => moduleOf(`if (on) {\n${text}\n}`));
  const sides = await differ()(before, after);
  const untimed = async (on) => {
    const all = [];
    for (const side of Object.values(sides)) all.push(...untimedIn(side, await play(side.counted.code, on)));
    return all;
  };
  const changes = [...sides.base.changes, ...sides.head.changes];
  expect((await play(after, true)).log).not.toEqual((await play(before, true)).log);
  expect((await play(sides.head.counted.code, true)).log).toEqual((await play(after, true)).log);
  expect(await untimed(false)).toEqual(changes);
  expect((await untimed(true)).length).toBeLessThan(changes.length);
});

test.each([
  ["quotes, brackets and semicolons", "const a = ('x' + 1);\nf(a,);", 'const a = "x" + (1)\nf(a)'],
  ["numbers and keys", "f(0x10, 1e3, { 'a': 1, b: b }, x => x)", "f(16, 1000, { a: 1, b }, (x) => x)"],
  ["braces around one statement", "if (a) b(); else for (;;) c();;", "if (a) { b() } else { for (;;) { c() } }"],
  ["comments and lines", "f(a, /* one */ b)", "// Two.\nf(\n  a,\n  b\n)"],
  [
    "the order of functions",
    "function a() { x() }\nfunction b() { y() }",
    "function b() { y() }\nfunction a() { x() }",
  ],
])("formatting is no change: %s", async (_, before, after) => {
  const { base, head } = await differ()(before, after);
  expect([...base.changes, ...head.changes]).toEqual([]);
});

test.each([
  ["a regular expression", "f(/a/)", "f(/a+/)"],
  ["its flags", "f(/a/)", "f(/a/g)"],
  ["a number and its text", "f(1)", "f('1')"],
  ["a BigInt", "f(1)", "f(1n)"],
  ["null and infinity", "f(null)", "f(1e999)"],
  ["a call that only reads metadata", '(0, a.read)("design:type", b)', '(0, a.read)("design:type", c)'],
  ["a hole", "f([a, b])", "f([a, , b])"],
  ["a template", "f(`a`)", "f(`b`)"],
  ["a directive", "function f() { g() }", "function f() { 'use strict'; g() }"],
  ["a computed key", "f({ a: 1 })", "f({ [a]: 1 })"],
  ["a static member", "class A { f() {} }", "class A { static f() {} }"],
  ["a getter", "f({ a() {} })", "f({ get a() {} })"],
  [
    "the later of two namesakes",
    "function f() { a() }\nfunction f() { b() }",
    "function f() { b() }\nfunction f() { a() }",
  ],
  ["the end of an optional chain", "a?.b.c", "(a?.b).c"],
])("%s is a change", async (_, before, after) => {
  const { base, head } = await differ()(before, after);
  expect(base.changes.length + head.changes.length).toBeGreaterThan(0);
});

test("counters leave names, `this`, strictness, labels and missing semicolons alone", async () => {
  const after = `"use strict"
    exports.prepare = async function () {
      "use strict"
      const arrow = () => {}, Named = class {}, { fallback = function () {} } = {}
      const owner = { self() { return this }, tag() { return this }, Made: class { constructor(...all) { this.all = all } } }
      let sum = 0
      outer: for (const a of [1, 2]) for (const b of [1, 2]) { if (b > 1) continue outer; sum += a }
      sum++
      delete owner.absent
      const local = 5, short = { local, __proto__: owner }
      return [arrow.name, Named.name, fallback.name, owner.self() === owner, owner?.self() === owner,
        owner.tag\`\` === owner, new owner.Made(1, /* , */ (2)).all, (new owner.Made).all, new owner.Made(3,).all, sum,
        typeof undeclared, (function () { return this })(), eval("local"), short.self() === short, (() => () => 7)()()]
    }`;
  const { head } = await differ()("", after);
  expect((await play(head.counted.code)).log).toEqual((await play(after)).log);
});

test("with another operator, only the fallback has not run", async () => {
  const [before, after] = ["||", "??"].map((operator) => moduleOf(`return quick(1) ${operator} [];`));
  const { head } = await differ()(before, after);
  expect(head.changes.map(({ code }) => code).sort()).toEqual(["[]", "quick(1) ?? []"]);
  expect(untimedIn(head, await play(head.counted.code)).map(({ code }) => code)).toEqual(["[]"]);
});

test("a change among many moved and new functions is the only one in its function", async () => {
  const functions = Array.from({ length: 3000 }, (_, index) => `function f${index}() { return ${index}; }`);
  const after = functions.toReversed().with(5, "function f2994() { return 0; }");
  const { head } = await differ()(functions.join("\n"), after.join("\n"));
  expect(new Set(head.changes.map(({ place }) => place.line))).toEqual(new Set([6]));
});

test.each([
  (pattern) => `for (const ${pattern} of on ? [{}] : []) quick();`,
  (pattern) => `var a, rest; for (${pattern} of on ? [{}] : []) { quick(); }`,
  (pattern) => `try { const ${pattern} = await (on ? {} : Promise.reject()); } catch {}`,
  (pattern) => `var a, rest; try { quick((${pattern} = await (on ? {} : Promise.reject()))); } catch {}`,
])("a pattern has run only once it has been given its value: %#", async (place) => {
  const after = moduleOf(place("{ a, ...rest }"));
  const { head } = await differ()(moduleOf(place("{ a }")), after);
  for (const on of [false, true]) {
    const played = await play(head.counted.code, on);
    expect(played.log).toEqual((await play(after, on)).log);
    expect(untimedIn(head, played).length === 0, head.counted.code).toBe(on);
  }
});
