import { createContext, type JSX } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import { MarkerIcon } from "../marker.tsx";
import { hiddenBy } from "./coinciding.ts";
import { keepDrawn } from "./keep-drawn.ts";
import type { ChartSpec, DrawChart } from "./spec.ts";

const ROW_HEIGHT = 30;
const AXIS_HEIGHT = 64;

/** Given by the page's script, so that rendering the markup needs no chart.js. */
export const ChartDrawer = createContext<DrawChart | undefined>(undefined);

export function Figure({ title, spec }: { title: string; spec: ChartSpec }): JSX.Element | null {
  const canvas = useRef<HTMLCanvasElement>(null);
  const draw = useContext(ChartDrawer);
  // As text, so that an equal spec does not draw again.
  const json = JSON.stringify(spec);
  useEffect(() => {
    const element = canvas.current;
    return element && draw ? keepDrawn(element, () => draw(element, JSON.parse(json))) : undefined;
  }, [draw, json]);
  if (spec.series.length === 0) return null;
  const overlaps = hiddenBy(spec).flatMap(([under], index) =>
    under ? [`${spec.series[index]?.name} (dashed) lies on ${under.name}.`] : [],
  );
  const rows = spec.kind === "rows" ? spec.along.labels?.length : undefined;
  return (
    <figure class="needs-script">
      <p class="chart-title">{title}</p>
      {spec.kind === "lines" && (
        <p class="legend">
          {spec.series.map(({ name, marker }) => (
            <span key={name} class="strategy">
              <MarkerIcon {...marker} />
              {name}
            </span>
          ))}
        </p>
      )}
      <div class="chart" style={rows === undefined ? undefined : { height: `${rows * ROW_HEIGHT + AXIS_HEIGHT}px` }}>
        <canvas ref={canvas} role="img" aria-label={`${title}. The tables have the figures.`} />
      </div>
      <figcaption>{[spec.caption, ...overlaps].join(" ")}</figcaption>
    </figure>
  );
}
