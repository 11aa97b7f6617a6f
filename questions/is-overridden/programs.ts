import { ownValue, prototypeChain } from "../../lookup/chain.ts";
import type { Recipe } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN, OF_ANY_MEMBER } from "../../lookup/programs/traits.ts";
import { type BaseClass, type IsOverridden, OVERRIDES } from "./rule.ts";

export const programs: Recipe<Parameters<IsOverridden>, BaseClass> = {
  traits: [
    "unmarked",
    "inherited",
    {
      name: "aliases",
      summary: "A subclass that declares the base's own value again has overridden it.",
      downside: "misses an override that reuses the base's function",
    },
    "not-callable",
    ...OF_ANY_MEMBER,
    ...OF_ANY_CHAIN,
  ],
  subject: "instance",
  marker: OVERRIDES.description,
  setup: ({ picks: [base = "A"] }) => `{ base: ${base}.prototype }`,
  ask: ({ subject, key }) => [subject, key],
  values: [{ traits: ["aliases"], source: "Object.prototype.valueOf", isFunction: true }],
  needs: ([instance, name], { base }) => {
    const chain = prototypeChain(instance);
    if (!chain.includes(base)) return ["outside the question"];
    const declares = (owner: object): boolean => Object.hasOwn(owner, name);
    const overrider = chain.slice(0, chain.indexOf(base)).find(declares);
    const original = prototypeChain(base).find(declares);
    return [
      (overrider !== undefined) !== (Reflect.get(instance, OVERRIDES) === name) && "unmarked",
      original !== undefined && original !== base && "inherited",
      overrider !== undefined &&
        Object.is(ownValue(overrider, name), original && ownValue(original, name)) &&
        "aliases",
    ];
  },
};
