import { describe, expect, test } from "vitest";
import { isObjectPrototype, ownValue, prototypeChain } from "../../lookup/chain.ts";
import { ownEntries } from "../../lookup/registrations.ts";
import { findDescriptor } from "../../questions/find-descriptor/rule.ts";
import { listMethods } from "../../questions/list-methods/rule.ts";
import { allBut, failedIn, only, verdictsOn } from "../support/try-traits.ts";

const PROGRAMS = 400;
const DEFAULT_PROGRAMS = 3000;

function memoized(lookup) {
  const answers = new WeakMap();
  return (start, name) => {
    const byName = answers.get(start) ?? answers.set(start, new Map()).get(start);
    return (byName.has(name) ? byName : byName.set(name, lookup(start, name))).get(name);
  };
}

const listing = (isMethod) => () => (start) =>
  listMethods
    .reference()(start)
    .filter((name) =>
      isMethod(
        ownValue(
          prototypeChain(start).find((owner) => Object.hasOwn(owner, name)),
          name,
        ),
      ),
    );

describe("a bug from a public report is blamed on its own trait", () => {
  test.each([
    [
      "a test of the tag [object Function]",
      "list-methods",
      ["function-kinds"],
      [],
      listing((member) => Object.prototype.toString.call(member) === "[object Function]"),
    ],
    ["instanceof Function", "list-methods", ["realms"], [], listing((member) => member instanceof Function)],
    [
      "a copy by getOwnPropertyNames",
      "read-fields",
      ["attributes"],
      ["symbols"],
      () => (instance) =>
        Object.fromEntries(Object.getOwnPropertyNames(instance).map((name) => [name, instance[name]])),
    ],
    [
      "a cached list of ancestors",
      "declaring-class",
      ["mutation"],
      ["signatures"],
      () => {
        const chainOf = memoized(prototypeChain);
        return (start, name) => chainOf(start).find((owner) => Object.hasOwn(owner, name)) ?? null;
      },
    ],
    [
      "a cached method",
      "has-method",
      ["mutation"],
      [],
      () => {
        const read = memoized((target, name) => target[name]);
        return (target, name, absent) => {
          if (typeof target[name] !== "function") return absent;
          return (typeof read(target, name) === "function" ? read(target, name) : target[name]).call(target);
        };
      },
    ],
    [
      "a cached descriptor",
      "find-descriptor",
      ["replacement"],
      ["mutation"],
      () => memoized(findDescriptor.reference()),
    ],
    [
      "for...in",
      "list-methods",
      ["polluted-prototype"],
      ["null-prototype", "realms"],
      () => (start) => {
        const names = new Set(listMethods.reference()(start));
        for (const name in start)
          if (
            Object.hasOwn(Object.prototype, name) &&
            isObjectPrototype(prototypeChain(start).find((owner) => Object.hasOwn(owner, name)))
          )
            names.add(name);
        return [...names];
      },
    ],
  ])("%s", async (_, question, blamed, limits, create) => {
    expect(failedIn(await verdictsOn({ name: "mine", question, create }, PROGRAMS, allBut(...limits)))).toEqual(blamed);
  });
});

test.each([
  ["calls what it gives", (member, target) => member.call(target)],
  ["only asks it for the type", (_member, target, name) => target[name]()],
])("a lookup that reads an inherited getter from its owner, and %s, mishandles accessors", async (_, call) => {
  const create = () => (target, name, absent) => {
    const member = prototypeChain(target).find((owner) => Object.hasOwn(owner, name))?.[name];
    return typeof member === "function" ? call(member, target, name) : absent;
  };
  const verdicts = await verdictsOn({ name: "mine", question: "has-method", create }, PROGRAMS, only("accessors"));
  expect(verdicts.accessors.status).toBe("fail");
});

test.each([
  ["Object.prototype", (owner) => owner === Object.prototype],
  ["a prototype's constructor", (_owner, name) => name === "constructor"],
  ["a class's name and length", (owner, name) => typeof owner === "function" && ["name", "length"].includes(name)],
])("a cache that takes the members of %s for fixed goes stale", async (_, isFixed) => {
  const create = () => {
    const fixed = new WeakMap();
    const declares = (owner, name) => {
      if (!fixed.has(owner)) fixed.set(owner, new Set());
      const isBuiltIn = isFixed(owner, name) && Object.hasOwn(owner, name) && name !== "added";
      if (isBuiltIn) fixed.get(owner).add(name);
      return fixed.get(owner).has(name) || Object.hasOwn(owner, name);
    };
    return (start, name) => prototypeChain(start).find((owner) => declares(owner, name)) ?? null;
  };
  const traits = only("special-names", "statics", "same-name", "separate-links", "mutation");
  const verdicts = await verdictsOn({ name: "mine", create }, DEFAULT_PROGRAMS, traits);
  expect(verdicts.mutation.status).toBe("fail");
  expect(Object.prototype.toLocaleString.name).toBe("toLocaleString");
});

test("a shared array is a note, and no failure", async () => {
  const create = () => memoized(listMethods.reference());
  const verdicts = await verdictsOn({ name: "mine", question: "list-methods", limits: ["mutation"], create }, 200);
  expect(failedIn(verdicts)).toEqual(["mutation"]);
  expect(verdicts["plain-classes"].note).toContain("same object");
});

test("a scratch object that each lookup overwrites gets a note that says so", async () => {
  const scratch = {};
  const right = findDescriptor.reference();
  const create = () => (start, name) => {
    const found = right(start, name);
    for (const key of Object.keys(scratch)) delete scratch[key];
    return found && Object.assign(scratch, found);
  };
  const verdicts = await verdictsOn({ name: "mine", question: "find-descriptor", create }, 200, only("plain-classes"));
  expect(verdicts["plain-classes"].note).toContain("spoils an answer that a caller has kept");
});

test.each([
  [
    "a merge that reaches only the parent",
    "merged-metadata",
    (setup) => {
      const own = ownEntries(setup);
      return (type) => new Map([...(own.get(Object.getPrototypeOf(type)) ?? []), ...(own.get(type) ?? [])]);
    },
  ],
  ["a descriptor of one level", "find-descriptor", () => Object.getOwnPropertyDescriptor],
  [
    "a store that ignores inheritance",
    "nearest-metadata",
    (setup) => {
      const own = ownEntries(setup);
      return (type, key) => own.get(type)?.get(key);
    },
  ],
])("%s is wrong on plain classes, and blamed for nothing else", async (_, question, create) => {
  const verdicts = await verdictsOn({ name: "mine", question, limits: ["mutation", "overriding"], create }, PROGRAMS);
  expect(failedIn(verdicts)).toEqual(["plain-classes"]);
  expect(verdicts["plain-classes"].failure.program.split("\n").length).toBeLessThan(12);
});

test("a list that climbs the constructors misses a parent that only the prototype is linked to", async () => {
  const create = () => (start) => {
    const owners = prototypeChain(start);
    const types = prototypeChain(ownValue(start, "constructor") ?? Object);
    const isReached = (owner) =>
      !Object.hasOwn(start, "constructor") || types.some(({ prototype }) => prototype === owner);
    const ownerOf = (name) => owners.find((owner) => Object.hasOwn(owner, name));
    return listMethods
      .reference()(start)
      .filter((name) => isReached(ownerOf(name)));
  };
  const limits = ["special-names", "fields", "plain-objects", "proxies"];
  const verdicts = await verdictsOn({ name: "mine", question: "list-methods", create }, PROGRAMS, allBut(...limits));
  expect(failedIn(verdicts)).toEqual(["separate-links"]);
});

test("a cache that counts a class's members misses one that is swapped for another", async () => {
  const create = () => {
    const lists = new WeakMap();
    return (start) => {
      const names = listMethods.reference()(start);
      if (lists.get(start)?.length !== names.length) lists.set(start, names);
      return [...lists.get(start)];
    };
  };
  expect(
    failedIn(await verdictsOn({ name: "mine", question: "list-methods", create }, DEFAULT_PROGRAMS, only("mutation"))),
  ).toEqual(["mutation"]);
});
