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
  /** It is drawn bold, and named in the chart. */
  isAdvised?: boolean;
}

/** Lines with bands, as plain data that knows nothing of chart.js. */
export interface ChartSpec {
  series: Series[];
  /** With a `unit` it is a quantity too, which starts at zero. */
  along: { title?: string; log?: boolean; labels?: string[]; unit?: string };
  value: { title: string; unit: string; log: boolean; fromZero?: boolean; guides?: number[] };
  /** One sentence on how to read it. */
  caption: string;
}

export type DrawChart = (canvas: HTMLCanvasElement, spec: ChartSpec) => { destroy: () => void };
