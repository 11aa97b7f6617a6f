import type { Plugin, Scale } from "chart.js";
import type { ChartSpec, Point } from "./spec.ts";

const BAND_OPACITY = 0.18;
const WHISKER_END = 5;

/** Draws each point's interval, as a band or a whisker, and the guides, all behind the points. */
export function intervalsPlugin(spec: ChartSpec, colours: string[], guideColour: string): Plugin<"scatter"> {
  return {
    id: "intervals",
    beforeDatasetsDraw(chart): void {
      const { ctx, chartArea } = chart;
      const { x: along, y: value } = chart.scales as Record<"x" | "y", Scale>;
      const trace = (...corners: [across: number, level: number][]): void => {
        ctx.beginPath();
        for (const [across, level] of corners) ctx.lineTo(across, level);
      };
      const corner = (point: Point, bound: "low" | "high"): [number, number] => [
        along.getPixelForValue(point.at),
        value.getPixelForValue(point[bound] ?? point.value),
      ];
      ctx.save();
      ctx.lineWidth = 1.5;
      for (const [index, { points }] of spec.series.entries()) {
        ctx.fillStyle = ctx.strokeStyle = colours[index] as string;
        const isBand = points.length > 1;
        ctx.globalAlpha = isBand ? BAND_OPACITY : 1;
        if (isBand) {
          trace(
            ...points.map((point) => corner(point, "high")),
            ...points.map((point) => corner(point, "low")).reverse(),
          );
          ctx.fill();
          continue;
        }
        for (const point of points.filter(({ low }) => low !== undefined)) {
          const [across, low] = corner(point, "low");
          const [, high] = corner(point, "high");
          const end = (level: number): [number, number][] => [
            [across - WHISKER_END, level],
            [across + WHISKER_END, level],
            [across, level],
          ];
          trace(...end(low), [across, high], ...end(high));
          ctx.stroke();
        }
      }
      Object.assign(ctx, { globalAlpha: 1, strokeStyle: guideColour, lineWidth: 1 }).setLineDash([5, 4]);
      for (const guide of spec.value.guides ?? []) {
        trace([chartArea.left, value.getPixelForValue(guide)], [chartArea.right, value.getPixelForValue(guide)]);
        ctx.stroke();
      }
      ctx.restore();
    },
  };
}
