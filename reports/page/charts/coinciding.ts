import type { ChartSpec, Series } from "./spec.ts";

// Closer than this share of the axis, one line hides another.
const HIDDEN_WITHIN = 0.015;

/** For each series, the earlier ones that it would hide along at least half of its length. */
export function hiddenBy({ series, along, value }: ChartSpec): Series[][] {
  const height = (level: number): number => (value.log ? Math.log(level) : level);
  const heights = series.flatMap(({ points }) => points.map((point) => height(point.value)));
  const near = HIDDEN_WITHIN * (Math.max(...heights) - Math.min(...heights));
  const coincide = (a: Series, b: Series): boolean =>
    2 *
      a.points.filter(({ at, value: level }) =>
        b.points.some((other) => other.at === at && Math.abs(height(level) - height(other.value)) <= near),
      ).length >=
    a.points.length;
  return series.map((each, index) =>
    along.unit || each.isAdvised ? [] : series.slice(0, index).filter((earlier) => coincide(each, earlier)),
  );
}
