// Schemas for single option values. Each takes the text of a flag as well as the value in a config.

import * as z from "zod";
import { unknownName } from "../../input/nearest-name.ts";

const MOST_SHARDS = 256;

export type OneOrMany<Item> = Item | readonly Item[];

export const text: z.ZodType<string, string> = z.string("must be text").min(1, "must not be empty");

export function oneOf<const Name extends string>(kind: string, names: readonly Name[]): z.ZodType<Name, Name> {
  return text.transform((name) => {
    if (!names.includes(name as Name)) throw unknownName(kind, name, names);
    return name;
  }) as z.ZodType as z.ZodType<Name, Name>;
}

function toNumber(value: unknown): unknown {
  return typeof value === "string" && /^\s*-?(\d+\.?\d*|\.\d+)\s*$/.test(value) ? Number(value) : value;
}

export function wholeNumber(least: number, most: number): z.ZodType<number, number> {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.preprocess(toNumber, z.int(error).min(least, error).max(most, error)) as z.ZodType<number, number>;
}

const SECONDS = "must be a number of seconds above 0 and up to 86400";
export const seconds = z.preprocess(toNumber, z.number(SECONDS).positive(SECONDS).max(86_400, SECONDS)) as z.ZodType<
  number,
  number
>;

export const percentage: z.ZodType<number, number | string> = z
  .custom<number | string>()
  .transform((value, context) => {
    const hasSign = typeof value === "string" && value.endsWith("%");
    const number = toNumber(hasSign ? value.slice(0, -1) : value);
    if (typeof number !== "number" || !(number > 0 && number <= 1000))
      context.addIssue("must be a percentage above 0, such as 5 or 5%");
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

function expandRange(text: string, most: number): number[] | string {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text.trim()) ?? [];
  const [from, to] = [Number(first), Number(last)];
  if (first === undefined) return "must be whole numbers or ranges, such as 4, 1-8 or 1,2,4";
  if (from > to) return `must run upwards, as in ${to}-${from}`;
  if (from < 1 || to > most) return `must be from 1 to the limit of ${most}`;
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}

export function sizesUpTo(most: number): z.ZodType<number[], OneOrMany<number | string>> {
  return listOf(z.custom<number | string>()).transform((items, context) => {
    const ranges = items.flatMap((item) => String(item).split(",")).map((range) => expandRange(range, most));
    const fault = ranges.find((range) => typeof range === "string");
    if (fault !== undefined) context.addIssue(fault);
    return [...new Set(ranges.flat() as number[])].sort((a, b) => a - b);
  });
}

export const shard: z.ZodType<{ index: number; count: number }, string> = z
  .custom<string>()
  .transform((value, context) => {
    const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(String(value))?.slice(1).map(Number) ?? [];
    if (index < 1 || index > count || count > MOST_SHARDS) {
      context.addIssue(`must be I/N with 1 <= I <= N <= ${MOST_SHARDS}, such as 2/4`);
    }
    return { index, count };
  });
