import type { Scale, ScaleOptions } from "chart.js";
import { distinct } from "../../../input/collections.ts";
import type { ChartSpec } from "./spec.ts";

const TICK = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const LOG_HEADROOM = 1.3;
const MOST_LISTED_TICKS = 16;

export interface Ink {
  text: string;
  rule: string;
}

function ticksAt(values: number[]): (scale: Scale) => void {
  return (scale) => {
    scale.ticks = values.map((value) => ({ value }));
  };
}

/** Powers of ten, with 2 and 5 between them when there are few. */
function logTicks(min: number, max: number): number[] {
  const first = Math.floor(Math.log10(min));
  const decades = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, index) => 10 ** (first + index));
  const steps = max / min > 300 ? [1] : max / min > 5 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  return decades.flatMap((decade) => steps.map((step) => step * decade)).filter((tick) => tick >= min && tick <= max);
}

export function valueAxis({ series, value }: ChartSpec, ink: Ink): ScaleOptions<"linear" | "logarithmic"> {
  const levels = [
    ...series.flatMap(({ points }) => points.flatMap((point) => [point.low ?? point.value, point.high ?? point.value])),
    ...(value.guides ?? []),
  ];
  const least = Math.min(...levels);
  const most = Math.max(...levels);
  const min = least / LOG_HEADROOM;
  const max = most * LOG_HEADROOM;
  const linear = {
    type: "linear",
    beginAtZero: value.fromZero,
    suggestedMin: least,
    suggestedMax: most + (most - least) / 20,
  } as const;
  return {
    ...(value.log ? { type: "logarithmic", min, max, afterBuildTicks: ticksAt(logTicks(min, max)) } : linear),
    title: { display: true, text: value.title, color: ink.text },
    grid: { color: ink.rule },
    border: { color: ink.rule },
    ticks: {
      color: ink.text,
      maxRotation: 0,
      autoSkipPadding: 8,
      includeBounds: false,
      callback: (tick) => TICK.format(Number(tick)),
    },
  };
}

export function alongAxis(
  { series, along: { title, log, labels, unit } }: ChartSpec,
  ink: Ink,
): ScaleOptions<"linear" | "logarithmic"> {
  const places =
    labels?.map((_, index) => index) ??
    distinct(series.flatMap(({ points }) => points.map(({ at }) => at))).sort((a, b) => a - b);
  const margin = labels ? 0.5 : 0;
  const isListed = labels !== undefined || (log && places.length <= MOST_LISTED_TICKS);
  return {
    ...(log ? { type: "logarithmic" } : { type: "linear" }),
    min: unit ? 0 : (places[0] ?? 0) - margin,
    max: unit ? undefined : (places.at(-1) ?? 1) + margin,
    ...(isListed && { afterBuildTicks: ticksAt(places) }),
    title: { display: title !== undefined, text: title, color: ink.text },
    grid: { color: ink.rule },
    border: { color: ink.rule },
    ticks: {
      color: ink.text,
      autoSkipPadding: 8,
      maxRotation: 0,
      callback: (tick) => (labels ? labels[Number(tick)]?.split(" ") : TICK.format(Number(tick))),
    },
  };
}
