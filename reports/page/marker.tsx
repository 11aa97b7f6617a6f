import type { JSX } from "preact";
import type { CellId, Results } from "../../results/schema.ts";

/** How many colours and shapes page.css has. */
const STYLES = 8;

export interface Marker {
  colour: number;
  shape: number;
}

type Named = Pick<CellId, "question" | "strategy">;

/** By the strategy's place in its question, which no filter changes. Past the eighth, colours pair with other shapes. */
export function markerOf({ strategies }: Results, { question, strategy }: Named): Marker {
  const rivals = strategies.filter((candidate) => candidate.question === question).map(({ name }) => name);
  const place = rivals.includes(strategy) ? rivals.indexOf(strategy) : rivals.length;
  return { colour: place % STYLES, shape: (place + Math.floor(place / STYLES)) % STYLES };
}

export function MarkerIcon({ colour, shape }: Marker): JSX.Element {
  return <i class={`marker colour-${colour} shape-${shape}`} />;
}

export function StrategyName({ results, ...named }: Named & { results: Results }): JSX.Element {
  return (
    <span class="strategy">
      <MarkerIcon {...markerOf(results, named)} />
      <code>{named.strategy}</code>
    </span>
  );
}
