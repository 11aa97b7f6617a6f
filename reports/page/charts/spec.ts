import type { Marker } from "../marker.tsx";

export interface Point {
  /** A depth, a count, or the index of a label. */
  at: number;
  value: number;
  low?: number;
  high?: number;
}

export interface Series {
  name: string;
  marker: Marker;
  points: Point[];
  dashed?: boolean;
}

/** A chart as plain data, which knows nothing of chart.js. */
export interface ChartSpec {
  /** `lines` run from left to right, with bands. `rows` are dots with whiskers, one row for each label. */
  kind: "lines" | "rows";
  series: Series[];
  /** With a `unit` it is a quantity too, which starts at zero. */
  along: { title?: string; log?: boolean; labels?: string[]; unit?: string };
  value: { title: string; unit: string; log: boolean; fromZero?: boolean; least?: number; guides?: number[] };
  /** One sentence on how to read it. */
  caption: string;
}

export type DrawChart = (canvas: HTMLCanvasElement, spec: ChartSpec) => { destroy: () => void };
