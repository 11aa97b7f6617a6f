import { createContext, type JSX } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import { MarkerIcon } from "../marker.tsx";
import { hiddenBy } from "./coinciding.ts";
import { keepDrawn } from "./keep-drawn.ts";
import type { ChartSpec, DrawChart } from "./spec.ts";

export const OVERLAP = "In places, a dashed line is too close to another to be told from it at this scale.";

/** Given by the page's script, so that rendering the markup needs no chart.js. */
export const ChartDrawer = createContext<DrawChart | undefined>(undefined);

interface FigureProps {
  title: string;
  spec: ChartSpec;
  /** A fuller one than the series' names, which stands beside the chart. */
  legend?: JSX.Element[];
}

export function Figure({ title, spec, legend }: FigureProps): JSX.Element | null {
  const canvas = useRef<HTMLCanvasElement>(null);
  const draw = useContext(ChartDrawer);
  // As text, so that an equal spec does not draw again.
  const json = JSON.stringify(spec);
  useEffect(() => {
    const element = canvas.current;
    return element && draw ? keepDrawn(element, () => draw(element, JSON.parse(json))) : undefined;
  }, [draw, json]);
  if (spec.series.length === 0) return null;
  const hasOverlap = hiddenBy(spec).some((under) => under.length > 0);
  return (
    <figure class={legend ? "needs-script with-key" : "needs-script"}>
      <p class="chart-title">{title}</p>
      {!legend && (
        <p class="legend">
          {spec.series.map(({ name, marker }) => (
            <span key={name} class="strategy">
              <MarkerIcon {...marker} />
              {name}
            </span>
          ))}
        </p>
      )}
      <div class="chart">
        <canvas ref={canvas} role="img" aria-label={`${title}. The tables have the figures.`} />
      </div>
      {legend && <div class="key">{legend}</div>}
      {spec.caption && <figcaption>{hasOverlap ? `${spec.caption} ${OVERLAP}` : spec.caption}</figcaption>}
    </figure>
  );
}
