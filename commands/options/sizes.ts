// Lists of depths or class counts, such as `4`, `1-8` or `1,2,4`.

import * as z from "zod";
import { distinct } from "../../input/collections.ts";
import { listed } from "../../reports/text/numbers.ts";
import { separatorFault, toWholeNumber } from "./numbers.ts";
import { listOf, type OneOrMany } from "./values.ts";

// No item of a list begins with a zero, so the comma in 1,000 can only part thousands.
const SURE_THOUSANDS = /(?<=\d),(?=0\d\d(?!\d))/g;

function itemsOf(given: unknown): string[] {
  return String(given)
    .replace(SURE_THOUSANDS, "")
    .split(",")
    .map((item) => item.trim());
}

function expandRange(text: string, most: number): number[] | string {
  const [from, to = from, ...more] = text.split(/-|–|\.\./).map(toWholeNumber);
  if (!Number.isInteger(from) || !Number.isInteger(to) || more.length > 0)
    return separatorFault(text) ?? "must be whole numbers or ranges, such as 4, 1-8 or 1,2,4";
  const first = Number(from);
  const last = Number(to);
  if (first > last) return `must run upwards, as in ${last}-${first}`;
  if (first < 1 || last > most) return `must be from 1 to the limit of ${most}`;
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function sizesUpTo(most: number): z.ZodType<number[], OneOrMany<number | string>> {
  return listOf(z.custom<number | string>()).transform((items, context) => {
    const ranges = items.flatMap(itemsOf).map((range) => expandRange(range, most));
    const fault = ranges.find((range) => typeof range === "string");
    if (fault !== undefined) context.addIssue(fault);
    return distinct(ranges.flat() as number[]).sort((a, b) => a - b);
  });
}

/** How a list was read, where its commas might have been meant to part thousands. */
export function readingOfSizes(given: unknown, most: number): string | undefined {
  const items = itemsOf(given);
  const joinable = [...items.join().matchAll(/(?<!\d)(?=(\d{1,3}),(\d{3})(?!\d))/g)];
  const meant = joinable.map(([, thousands = "", rest]) => thousands + rest).find((number) => Number(number) <= most);
  if (meant === undefined && !/^\d{1,3}(,\d{3})+$/.test(items.join())) return undefined;
  const remedy = meant === undefined ? "" : ` For the one number, write ${meant}.`;
  return `is read as a list: ${listed(items)}.${remedy}`;
}
