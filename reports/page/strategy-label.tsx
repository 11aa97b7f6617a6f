import type { JSX } from "preact";
import type { CellId, Results } from "../../results/schema.ts";
import { downsides } from "../advice/phrases.ts";
import { gistOf } from "../text/names.ts";
import { StrategyName } from "./marker.tsx";

interface LabelProps extends Pick<CellId, "question" | "strategy"> {
  results: Results;
  isAdvised?: boolean;
  hasGist?: boolean;
}

/** A strategy's name never stands without its drawback, or a cache would look like the plain winner. */
export function StrategyLabel({ results, question, strategy, isAdvised, hasGist }: LabelProps): JSX.Element {
  const named = { question, strategy };
  const drawback = downsides(results, named);
  const gist = hasGist && gistOf(results, named);
  return (
    <span class="label">
      <StrategyName results={results} {...named} />
      {isAdvised && <b class="advised">advised</b>}
      {gist && <small>{gist}</small>}
      {drawback && <small class="catch">{`${gist ? "but" : "It"} ${drawback}`}</small>}
    </span>
  );
}
