import type { Results } from "../../../results/schema.ts";
import { type Grid, seriesOf } from "../../grid.ts";
import { POST_LOOKUPS, POST_MILLISECONDS, POST_QUESTION, VERSION_1, VERSION_2 } from "../../post/post.ts";
import { factor, whole } from "../../text/numbers.ts";
import { markerOf } from "../marker.tsx";
import type { ChartSpec, Point } from "./spec.ts";
import { DEPTH_TITLE } from "./specs.ts";

const inPostsUnit = (ns: number): number => (ns * POST_LOOKUPS) / 1e6;

/** The two versions over the post's four classes: as one grid has them, or else as the post had. */
export function postChart(results: Results, grid?: Grid): ChartSpec {
  const pointsOf = (strategy: string, version: number): Point[] =>
    grid
      ? seriesOf(grid, strategy)
          .filter(({ depth }) => POST_MILLISECONDS.has(depth ?? 0))
          .map(({ depth, nsPerOp: { estimate, low, high } }) => ({
            at: (depth as number) - 1,
            value: inPostsUnit(estimate),
            low: inPostsUnit(low),
            high: inPostsUnit(high),
          }))
      : [...POST_MILLISECONDS].map(([depth, times]) => ({ at: depth - 1, value: times[version] as number }));
  const series = [VERSION_1, VERSION_2].map((strategy, version) => ({
    name: version === 0 ? "throwing" : "listing",
    marker: markerOf(results, { question: POST_QUESTION, strategy }),
    points: pointsOf(strategy, version),
  }));
  const [throwing, listing] = series.map(({ points }) => factor((points.at(-1)?.value ?? 1) / (points[0]?.value ?? 1)));
  return {
    series,
    along: { title: DEPTH_TITLE, labels: [...POST_MILLISECONDS.keys()].map(String) },
    value: { title: `ms for ${whole(POST_LOOKUPS)} lookups`, unit: "ms", log: false, fromZero: true },
    caption: series.every(({ points }) => points.length > 1)
      ? `At the last depth, throwing takes ${throwing} as long as at the first, and listing ${listing}.`
      : "This run has only one of the post's four depths.",
  };
}
