import type { AskFeature, Recipe, ValueFeature } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN, OF_ANY_MEMBER } from "../../lookup/programs/traits.ts";
import { type CallIfPresent, IMPLEMENTS } from "./rule.ts";

function methods(trait: string, ...bodies: string[]): ValueFeature[] {
  return bodies.map((body) => ({
    traits: [trait],
    source: `function () { ${body} }`,
    inBody: `KEY() { ${body} }`,
    isFunction: true,
  }));
}

export const programs: Recipe<Parameters<CallIfPresent>, void> = {
  traits: [
    "unmarked",
    {
      name: "receiver",
      summary: "The method is called on the object with no arguments, and what it returns is the answer.",
      downside: "calls the method in the wrong way",
    },
    {
      name: "inner-errors",
      summary: "An error thrown inside the method is not taken for its absence.",
      downside: "takes an error inside the method for its absence",
    },
    "not-callable",
    ...OF_ANY_MEMBER,
    ...OF_ANY_CHAIN,
  ],
  subject: "instance",
  marker: IMPLEMENTS.description,
  errorsAreAnswers: true,
  ask: ({ subject, key }) => [subject, key, '"absent"'],
  asks: [
    ...["undefined", "null", "0"].map(
      (absent): AskFeature => ({ traits: ["falsy-values"], ask: ({ subject, key }) => [subject, key, absent] }),
    ),
    {
      traits: ["proxies", "fields"],
      ask: ({ type, key }) => [
        `new Proxy(Object.create(${type}.prototype), { get: (_, name) => (name === ${key} ? () => 1 : undefined) })`,
        key,
        '"absent"',
      ],
    },
  ],
  values: [
    ...methods("receiver", "return this;", "return undefined;", "return null;", "return arguments.length;"),
    ...methods("inner-errors", 'throw new Error("inside");', 'throw new TypeError("m is not a function");'),
  ],
  needs: ([target, name]) => {
    const isMethod = typeof target[name] === "function";
    return [
      isMethod !== (target[IMPLEMENTS] === name) && "unmarked",
      !isMethod && target[name] !== undefined && "not-callable",
    ];
  },
};
