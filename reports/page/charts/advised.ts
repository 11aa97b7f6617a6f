import type { Plugin } from "chart.js";
import type { ChartSpec } from "./spec.ts";

const TAG = { height: 22, padding: 8, gap: 6, stem: 3, font: "bold 13px system-ui, sans-serif" };

/** Puts a tag with its name on each advised line, above its last point. */
export function advisedPlugin({ series }: ChartSpec, colours: string[], paper: string): Plugin<"scatter"> {
  return {
    id: "advised",
    afterDatasetsDraw(chart): void {
      const { ctx, chartArea } = chart;
      ctx.save();
      ctx.font = TAG.font;
      ctx.textBaseline = "middle";
      let taken = Number.NEGATIVE_INFINITY;
      const ends = series.flatMap(({ name, isAdvised }, index) => {
        const end = chart.getDatasetMeta(index).data.at(-1);
        return isAdvised && end ? [{ text: `advised: ${name}`, colour: colours[index] as string, y: end.y }] : [];
      });
      for (const { text, colour, y } of ends.sort((a, b) => a.y - b.y)) {
        const width = ctx.measureText(text).width + 2 * TAG.padding;
        const top = Math.max(y - TAG.height - TAG.gap, taken, 0);
        taken = top + TAG.height;
        ctx.fillStyle = colour;
        ctx.fillRect(chartArea.right - width, top, width, TAG.height);
        ctx.fillRect(chartArea.right - TAG.stem, top, TAG.stem, y - top);
        ctx.fillStyle = paper;
        ctx.fillText(text, chartArea.right - width + TAG.padding, top + TAG.height / 2);
      }
      ctx.restore();
    },
  };
}
