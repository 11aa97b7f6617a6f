// Schemas for single option values. Each takes the text of a flag as well as the value in a config.

import * as z from "zod";
import { unknownName } from "../../input/nearest-name.ts";
import { separatorFault, toNumber, toSeconds, toWholeNumber } from "./numbers.ts";

const MOST_SHARDS = 256;

export type OneOrMany<Item> = Item | readonly Item[];

export const text: z.ZodType<string, string> = z.string("must be text").min(1, "must not be empty");

export function oneOf<const Name extends string>(kind: string, names: readonly Name[]): z.ZodType<Name, Name> {
  return text.transform((name) => {
    const known = names.find((each) => each === name.toLowerCase().replace(/\.js$/, ""));
    if (known === undefined) throw unknownName(kind, name, names);
    return known;
  }) as z.ZodType as z.ZodType<Name, Name>;
}

/** The message for a value that is still text, or that is out of range. */
function faultOr(usual: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => separatorFault(input) ?? usual };
}

export function wholeNumber(least: number, most: number): z.ZodType<number, number> {
  const fault = faultOr(`must be a whole number from ${least} to ${most}`);
  return z.preprocess(toWholeNumber, z.int(fault).min(least, fault).max(most, fault)) as z.ZodType<number, number>;
}

export function secondsUpTo(most: number, examples: string): z.ZodType<number, number> {
  const fault = faultOr(`must be a number of seconds above 0 and up to ${most}, such as ${examples}`);
  return z.preprocess(toSeconds, z.number(fault).positive(fault).max(most, fault)) as z.ZodType<number, number>;
}

export const seconds = secondsUpTo(86_400, "90, 90s or 1.5m");

export const percentage: z.ZodType<number, number | string> = z
  .custom<number | string>()
  .transform((value, context) => {
    const hasSign = typeof value === "string" && value.endsWith("%");
    const number = toNumber(hasSign ? value.slice(0, -1) : value);
    if (typeof number !== "number" || !(number > 0 && number <= 1000))
      context.addIssue(separatorFault(value) ?? "must be a percentage above 0, such as 5 or 5%");
    // 0.05 may well mean 5%, and a wrong guess would be off a hundredfold.
    else if (number < 1 && !hasSign)
      context.addIssue(`must have a % sign when below 1: write ${number}% or ${+(number * 100).toFixed(6)}%`);
    return number as number;
  });

export function listOf<Item, Given>(
  item: z.ZodType<Item, Given>,
  { mayBeEmpty = false } = {},
): z.ZodType<Item[], OneOrMany<Given>> {
  const list = z.array(item).min(mayBeEmpty ? 0 : 1, "must not be empty");
  return z.preprocess((value) => [value].flat(), list) as z.ZodType<Item[], OneOrMany<Given>>;
}

export const shard: z.ZodType<{ index: number; count: number }, string> = z
  .custom<string>()
  .transform((value, context) => {
    const [index = 0, count = 0] = /^\s*(\d+)\s*(?:\/|of)\s*(\d+)\s*$/.exec(String(value))?.slice(1).map(Number) ?? [];
    if (index < 1 || index > count || count > MOST_SHARDS) {
      context.addIssue(`must be I/N with 1 <= I <= N <= ${MOST_SHARDS}, such as 2/4`);
    }
    return { index, count };
  });
