import { describe, expect, test } from "vitest";
import { prototypeChain } from "../../lookup/chain.ts";
import { seededRandom } from "../../lookup/random.ts";
import { ownEntries } from "../../lookup/registrations.ts";
import { declaringClass } from "../../questions/declaring-class/rule.ts";
import { isOverridden } from "../../questions/is-overridden/rule.ts";
import { failureSentences } from "../../reports/text/trait-words.ts";
import { failedIn, only, replayText, verdictsOn } from "../support/try-traits.ts";

const PROGRAMS = 200;
const right = declaringClass.reference();
const RIGHT = { name: "mine", create: () => right };
const withLookup = (lookup, limits = []) => ({ name: "mine", limits, create: () => lookup });

async function expectReplay(verdict, load) {
  expect(await replayText(verdict.saved, load())).toMatchObject({ actual: verdict.failure.actual });
  expect(await replayText(verdict.saved, RIGHT)).toBeUndefined();
}

describe("state at module level", () => {
  test("a cache by class name is blamed on classes that share a name, and on nothing that they spoilt", async () => {
    const load = () => {
      const misses = new Set();
      return withLookup((start, name) => {
        const key = `${Object.getOwnPropertyDescriptor(start, "constructor")?.value?.name} ${String(name)}`;
        const owner = misses.has(key) ? null : right(start, name);
        if (owner === null) misses.add(key);
        return owner;
      });
    };
    const traits = only("plain-classes", "same-name", "accessors", "separate-links", "proxies", "shared-state");
    const verdicts = await verdictsOn(load, PROGRAMS, traits);
    expect(failedIn(verdicts)).toContain("same-name");
    expect(["same-name", "shared-state", "separate-links", "proxies"]).toEqual(
      expect.arrayContaining(failedIn(verdicts)),
    );
    for (const trait of failedIn(verdicts)) await expectReplay(verdicts[trait], load);
  });

  test("a failure that needs an earlier program is saved with it, and no limit excuses it on plain classes", async () => {
    const load = () => {
      let earlier = null;
      const create = () => {
        const stale = earlier;
        return (start, name, params) => {
          earlier = right(start, name, params) ?? earlier;
          return right(start, name, params) ?? stale;
        };
      };
      return { name: "mine", limits: ["shared-state"], create };
    };
    const verdicts = await verdictsOn(load, PROGRAMS);
    expect(failedIn(verdicts)).toEqual(["shared-state"]);
    const verdict = verdicts["shared-state"];
    expect(verdict).toMatchObject({ status: "fail", failure: { kind: "state", expected: "null" } });
    expect(verdict.failure.actual).toMatch(/^[A-E]_1.prototype of an earlier part$/);
    expect(verdict.failure.program.split("\n").length).toBeLessThan(12);
    expect(verdicts["plain-classes"]).toMatchObject({ status: "unsupported", reason: /depends on earlier lookups/ });
    await expectReplay(verdict, load);
  });

  test("a counter that wraps is saved as one program with its rounds", async () => {
    const load = () => {
      let calls = 0;
      return withLookup((start, name, params) => (++calls % 150 === 0 ? undefined : right(start, name, params)));
    };
    const verdicts = await verdictsOn(load, PROGRAMS);
    expect(failedIn(verdicts)).toEqual(["shared-state"]);
    expect(verdicts["shared-state"].saved).toContain("rounds: 150,");
    await expectReplay(verdicts["shared-state"], load);
  });

  test("a setup that the next create() overwrites is found", async () => {
    const load = () => {
      let latest = null;
      const create = (setup) => {
        latest = setup;
        return (instance, name) => isOverridden.reference(latest)(instance, name);
      };
      return { name: "mine", question: "is-overridden", create };
    };
    const verdicts = await verdictsOn(load, 2000, only("plain-classes", "shared-state"));
    expect(failedIn(verdicts)).toEqual(["shared-state"]);
    expect(verdicts["shared-state"].failure.program).toContain("createAnother(");
    expect(failureSentences([verdicts["shared-state"]]).join()).toContain("what belongs to one create()");
  });

  test("so is a store of metadata that the next create() replaces, and a global one that it keeps is not blamed", async () => {
    const withStore = (storeFor) => () => {
      let entries = new WeakMap();
      const create = (setup) => {
        entries = storeFor(setup, entries);
        return (type, key) => entries.get(prototypeChain(type).find((each) => entries.get(each)?.has(key)))?.get(key);
      };
      return { name: "mine", question: "nearest-metadata", create };
    };
    const replaced = withStore(ownEntries);
    const kept = withStore(({ subscribe }, entries) => {
      subscribe(({ target, key, value }) => entries.set(target, (entries.get(target) ?? new Map()).set(key, value)));
      return entries;
    });
    const verdicts = await verdictsOn(replaced, PROGRAMS);
    expect(failedIn(verdicts)).toEqual(["shared-state"]);
    expect(await replayText(verdicts["shared-state"].saved, replaced())).toBeDefined();
    expect(await replayText(verdicts["shared-state"].saved, kept())).toBeUndefined();
    expect(failedIn(await verdictsOn(kept, PROGRAMS))).toEqual([]);
  });

  test("no limit excuses a counter that spoils plain classes only after they have passed", async () => {
    const load = () => {
      let calls = 0;
      return withLookup((...query) => (++calls > 1000 ? undefined : right(...query)), ["shared-state"]);
    };
    const verdicts = await verdictsOn(load, PROGRAMS);
    expect(verdicts["not-callable"].status).toBe("pass");
    expect(verdicts["shared-state"].status).toBe("fail");
    expect(verdicts["plain-classes"].reason).toContain("which no limit excuses");
  });

  test("a limit that goes wrong only after earlier programs is not said to be untried", async () => {
    const load = () => {
      let symbolsSeen = 0;
      const lookup = (start, name, params) =>
        typeof name === "symbol" && ++symbolsSeen > 500 ? undefined : right(start, name, params);
      return withLookup(lookup, ["symbols"]);
    };
    const verdicts = await verdictsOn(load, PROGRAMS);
    expect(verdicts.symbols.reason).toBe("mine went wrong there, but only after earlier programs");
  });
});

test.each([0.9, 0.002])(
  "a lookup that is wrong with a chance of %f is called so, and no trait is blamed",
  async (chance) => {
    const random = seededRandom(5);
    const load = () => withLookup((...query) => (random.fraction() < chance ? undefined : right(...query)));
    const verdicts = await verdictsOn(load, PROGRAMS);
    expect(failedIn(verdicts)).toEqual(["chance"]);
    await expectReplay(verdicts.chance, load);
  },
);

test("a lookup that returns its start is told from the right answer, by the program's own names", async () => {
  const verdicts = await verdictsOn(
    withLookup((start, name) => (name in start ? start : null)),
    PROGRAMS,
  );
  expect(verdicts["plain-classes"].failure).toMatchObject({
    input: expect.stringMatching(/^lookup\(B.prototype, "[mno]"\)$/),
    expected: "A.prototype",
    actual: "B.prototype",
  });
});
