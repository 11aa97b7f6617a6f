// A chart with one named row for each figure. It is markup and not a canvas, so that a name of any length stays whole.

import type { ComponentChildren, JSX } from "preact";

export interface Row {
  label: ComponentChildren;
  value: number;
  low: number;
  high: number;
  /** The figure, as the tables give it. */
  text: string;
  note?: string;
  tone?: string;
  /** It stands above this row, and is for those that follow too. */
  heading?: string;
}

export interface RowAxis {
  min: number;
  max: number;
  /** A log axis has no zero for a bar to start from, so it gets dots. */
  log?: boolean;
  lines: { at: number; label?: string; isDashed?: boolean }[];
}

/** In percent of the axis. What lies beyond it stops at its end. */
function placeOn({ min, max, log }: RowAxis, value: number): number {
  const scaled = log ? Math.log : Number;
  return 100 * Math.min(1, Math.max(0, (scaled(value) - scaled(min)) / (scaled(max) - scaled(min))));
}

function between(axis: RowAxis, ...ends: number[]): { left: string; width: string } {
  const [left, right] = [Math.min(...ends), Math.max(...ends)].map((end) => placeOn(axis, end)) as [number, number];
  return { left: `${left.toFixed(2)}%`, width: `${(right - left).toFixed(2)}%` };
}

function Track({ axis, row }: { axis: RowAxis; row: Row }): JSX.Element {
  return (
    <span class="track" aria-hidden="true">
      <i
        class={`${axis.log ? "dot" : "bar"} ${row.tone ?? ""}`}
        style={between(axis, axis.log ? row.value : 0, row.value)}
      />
      <i
        class={`whisker${row.low < axis.min ? " cut-left" : ""}${row.high > axis.max ? " cut-right" : ""}`}
        style={between(axis, row.low, row.high)}
      />
      {axis.lines.map(({ at, isDashed }) => (
        <i key={at} class={isDashed ? "rule dashed" : "rule"} style={between(axis, at)} />
      ))}
    </span>
  );
}

interface RowChartProps {
  title: string;
  rows: Row[];
  axis: RowAxis;
  caption: string;
}

export function RowChart({ title, rows, axis, caption }: RowChartProps): JSX.Element | null {
  if (rows.length === 0) return null;
  const ticks = axis.lines.filter(({ label }) => label);
  return (
    <figure class="row-chart">
      <p class="chart-title">{title}</p>
      <p class="quiet">{caption}</p>
      <div class="rows">
        <p class="ticks" aria-hidden="true">
          {ticks.map(({ at, label }) => (
            <span key={at} style={{ left: between(axis, at).left }}>
              {label}
            </span>
          ))}
        </p>
        {rows.map((row, index) => (
          <div key={index} class="charted">
            {row.heading && <b class="heading">{row.heading}</b>}
            <span class="name">{row.label}</span>
            <Track axis={axis} row={row} />
            <span class="value">
              <b>{row.text}</b>
              {row.note && <small>{row.note}</small>}
            </span>
          </div>
        ))}
      </div>
    </figure>
  );
}
