import {
  Chart,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  type PointStyle,
  ScatterController,
  Tooltip,
} from "chart.js";
import { figure, whole } from "../../text/numbers.ts";
import { advisedPlugin } from "./advised.ts";
import { alongAxis, valueAxis } from "./axes.ts";
import { hiddenBy } from "./coinciding.ts";
import { intervalsPlugin } from "./intervals.ts";
import type { ChartSpec, DrawChart, Point, Series } from "./spec.ts";

Chart.register(ScatterController, LineElement, PointElement, LinearScale, LogarithmicScale, Tooltip);

/** The same shapes, in the same order, as the markers in page.css. */
const SHAPES: [style: PointStyle, rotation: number][] = [
  ["circle", 0],
  ["triangle", 0],
  ["rect", 0],
  ["rectRot", 0],
  ["triangle", 180],
  ["cross", 0],
  ["crossRot", 0],
  ["triangle", 90],
];
const MOST_POINTS_WITH_FULL_MARKERS = 16;

function describePoint({ along, value }: ChartSpec, series: Series, { at, low, high, value: level }: Point): string {
  const interval = low === undefined || high === undefined ? "" : ` (${figure(low)} to ${figure(high)})`;
  const place = along.labels?.[at] ?? [whole(at), along.unit].filter(Boolean).join(" ");
  return `${place.startsWith(series.name) ? place : `${series.name}, ${place}`}: ${figure(level)} ${value.unit}${interval}`;
}

/** A canvas cannot draw with light-dark(), so it is given the colour as its own, and reads back what that comes to. */
function colourOf(canvas: HTMLCanvasElement, name: string): string {
  canvas.style.color = `var(${name})`;
  return getComputedStyle(canvas).color;
}

export const drawChart: DrawChart = (canvas, spec) => {
  const ink = { text: colourOf(canvas, "--quiet"), rule: colourOf(canvas, "--rule") };
  const colours = spec.series.map(({ marker }) => colourOf(canvas, `--colour-${marker.colour}`));
  const along = alongAxis(spec, ink);
  const value = valueAxis(spec, ink);
  const hidden = hiddenBy(spec).map((others) => others.length);
  const datasets = spec.series.map(({ name, marker, points, dashed, isAdvised }, index) => ({
    label: name,
    data: points.map(({ at, value: level }) => ({ x: at, y: level })),
    showLine: true,
    clip: false as const,
    borderColor: colours[index],
    // One that lies on others is dashed, with a larger and hollow marker, so that they show through.
    backgroundColor: hidden[index] ? "transparent" : colours[index],
    order: -index,
    borderWidth: isAdvised ? 6 : 2,
    borderDash: dashed ? [5, 4] : hidden[index] ? [8 / hidden[index], 8] : [],
    pointStyle: SHAPES[marker.shape]?.[0],
    pointRotation: SHAPES[marker.shape]?.[1],
    pointBorderWidth: 2,
    pointRadius: points.length > MOST_POINTS_WITH_FULL_MARKERS ? 2 : 4.5 + 3 * Math.min(2, hidden[index] ?? 0),
    pointHitRadius: 8,
  }));
  const label = ({ datasetIndex, dataIndex }: { datasetIndex: number; dataIndex: number }): string => {
    const series = spec.series[datasetIndex] as Series;
    return describePoint(spec, series, series.points[dataIndex] as Point);
  };
  canvas.dataset.scale = value.type;
  return new Chart(canvas, {
    type: "scatter",
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 10, right: 12 } },
      scales: { x: along, y: value },
      plugins: { tooltip: { callbacks: { label } } },
    },
    plugins: [intervalsPlugin(spec, colours, ink.text), advisedPlugin(spec, colours, colourOf(canvas, "--paper"))],
  });
};
