import type { Interval } from "../../results/schema.ts";

const THREE_DIGITS = new Intl.NumberFormat("en-US", { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
const TWO_DIGITS = new Intl.NumberFormat("en-US", { minimumSignificantDigits: 2, maximumSignificantDigits: 2 });
const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const CHANGE = new Intl.NumberFormat("en-US", {
  style: "percent",
  signDisplay: "exceptZero",
  minimumFractionDigits: 1,
});
const LARGE_CHANGE = new Intl.NumberFormat("en-US", {
  style: "percent",
  signDisplay: "exceptZero",
  maximumSignificantDigits: 3,
});
const LIST = new Intl.ListFormat("en-GB");

/** Three significant digits are all that any of our intervals support. */
export function figure(value: number): string {
  return THREE_DIGITS.format(value);
}

export function whole(value: number): string {
  return WHOLE.format(value);
}

/** Always in bytes, since the figure is exact. */
export function bytes(amount: number): string {
  return count(amount, "byte");
}

export function milliseconds(ns: number): string {
  return `${figure(ns / 1e6)} ms`;
}

export function time(ns: number): string {
  return Math.abs(ns) < 1e6 ? `${figure(ns)} ns` : milliseconds(ns);
}

const LONG_UNITS = [
  { name: "years", ns: 365 * 86_400e9 },
  { name: "days", ns: 86_400e9 },
  { name: "hours", ns: 3600e9 },
  { name: "min", ns: 60e9 },
  { name: "s", ns: 1e9 },
];

/** In milliseconds, or in a larger unit once there are two of that. */
export function longTime(ns: number): string {
  const unit = LONG_UNITS.find((each) => ns >= 2 * each.ns);
  return unit ? `${figure(ns / unit.ns)} ${unit.name}` : milliseconds(ns);
}

export function factor(ratio: number): string {
  const isNearOne = ratio >= 0.1 && ratio < 1.5;
  return `${isNearOne ? ratio.toFixed(2) : TWO_DIGITS.format(ratio)}×`;
}

/** A ratio as a change, such as +12.0% or +1,650%. */
export function change(ratio: number): string {
  return (ratio < 2 ? CHANGE : LARGE_CHANGE).format(ratio - 1);
}

/** How far a factor is above 1, such as "10%" for 1.1. */
export function excess(ratio: number): string {
  return `${whole(100 * (ratio - 1))}%`;
}

export function span(values: number[], format: (value: number) => string): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map(format))].join(" to ");
}

export function timesInWords(...ratios: number[]): string {
  return `${span(ratios, (ratio) => factor(ratio).slice(0, -1))} times`;
}

/** A time over another, as words that follow "it is" or "it takes". */
export function ratioInWords(ratio: number): string {
  return ratio < 1 ? `${factor(1 / ratio)} as fast` : `${factor(ratio)} as long`;
}

export function range({ low, high }: Interval, format: (value: number) => string = figure): string {
  return `${format(low)} to ${format(high)}`;
}

export function withRange(interval: Interval, format: (value: number) => string): string {
  return `${format(interval.estimate)} (${range(interval, format)})`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${whole(amount)} ${amount === 1 ? noun : plural}`;
}

export function duration(seconds: number): string {
  return seconds < 120 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

export function listed(names: readonly string[], most = Number.POSITIVE_INFINITY): string {
  return LIST.format(names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names);
}

/** A task's name may be a phrase, with commas of its own. */
export function listedNames(names: readonly string[], most?: number): string {
  return listed(
    names.map((name) => (name.includes(" ") ? `"${name}"` : name)),
    most,
  );
}
