// The programs of both metadata questions, which differ only in how a class is asked.
import { prototypeChain, type Type } from "../lookup/chain.ts";
import type { Recipe } from "../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN } from "../lookup/programs/traits.ts";
import type { Registrations } from "../lookup/registrations.ts";

/** What the registrations in and around the class's chain amount to. */
export function traitsNeededBy(
  target: Type,
  { registrations }: Pick<Registrations, "registrations">,
): (string | false)[] {
  const chain = prototypeChain(target).filter((link) => Object.hasOwn(link, "prototype"));
  const own = registrations.filter((entry) => chain.includes(entry.target));
  const levels = own.map((entry) => chain.indexOf(entry.target));
  const isRelative = (type: Type): boolean =>
    !chain.includes(type) && prototypeChain(type).includes(chain.at(-1) as object);
  return [
    new Set(own.map(({ key }) => key)).size < own.length && "overriding",
    registrations.some((entry) => isRelative(entry.target)) && "isolation",
    levels.some((level, index) => level > (levels[index - 1] ?? level)) && "any-order",
  ];
}

export function metadataPrograms<Query extends [Type, ...unknown[]]>(ask: Recipe["ask"]): Recipe<Query, Registrations> {
  return {
    traits: [
      {
        name: "overriding",
        summary: "The nearest class wins, and within a class the latest registration.",
        downside: "may let an ancestor's or an earlier entry win",
      },
      {
        name: "isolation",
        summary: "A subclass's entry reaches neither its parent nor its sibling.",
        downside: "leaks a subclass's entries to its parent or sibling",
      },
      {
        name: "any-order",
        summary: "A parent may register after its subclass.",
        downside: "needs parents to register before their subclasses",
      },
      ...["late-registration", "falsy-values", "function-kinds", "symbols", "special-names", "statics", "accessors"],
      "has-instance",
      ...OF_ANY_CHAIN,
      "polluted-prototype",
    ],
    holds: "registrations",
    subject: "class",
    ask,
    needs: ([target], setup) => traitsNeededBy(target, setup),
  };
}
