import type { ComponentChildren, JSX } from "preact";
import type { Table } from "../tables/table.ts";

const TONES = new Map([
  ...["FAIL", "wrong", "error", "timeout", "failed", "slower", "leaks", "heavier", "broken", "does not hold"].map(
    (word) => [word, "bad"] as const,
  ),
  ...[
    "limit",
    "undecided",
    "not compared",
    "unclear",
    "slower (accepted)",
    "leaks (accepted)",
    "heavier (accepted)",
  ].map((word) => [word, "wary"] as const),
  ...["faster", "lighter", "leak gone", "leaks less", "mended", "held", "holds"].map((word) => [word, "good"] as const),
]);

const CODE_COLUMNS = ["strategy", "operation", "against", "function"];

// Longer text wraps, in a column wide enough to read. Shorter text stays on one line.
const LONGEST_LABEL = 32;

export function toneOf(word: string): string | undefined {
  return TONES.get(word);
}

/** A table that is wider than the screen scrolls on its own, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex lint/a11y/useSemanticElements: keyboards can scroll only what takes focus
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

interface PlainTableProps extends Table {
  /** Draws a row's name, in place of the plain text. */
  rowHead?: (name: string) => ComponentChildren;
}

export function PlainTable({ title, head, rows, isNumeric, hasPlaces, legend, rowHead }: PlainTableProps): JSX.Element {
  // A place stands under its name, where it stays in view while the figures scroll.
  const columns = [...head.keys()].slice(hasPlaces ? 2 : 1);
  const classOf = (text: string, column: number): string | undefined =>
    isNumeric(column) ? "figure" : text.length > LONGEST_LABEL ? "prose" : toneOf(text);
  const shown = (text: string, column: number): ComponentChildren =>
    CODE_COLUMNS.includes(head[column] ?? "") ? <code>{text}</code> : text;
  const drawRow = ([name = "", ...rest]: string[], row: number): JSX.Element => (
    <tr key={row}>
      <th scope="row" class={toneOf(name)}>
        {rowHead ? rowHead(name) : <span>{shown(name, 0)}</span>}
        {hasPlaces && <small class="place">{rest[0]}</small>}
      </th>
      {columns.map((column) => (
        <td key={column} class={classOf(rest[column - 1] ?? "", column)}>
          {shown(rest[column - 1] ?? "", column)}
        </td>
      ))}
    </tr>
  );
  return (
    <>
      <Scroller label={title}>
        <table class="plain">
          <thead>
            <tr>
              {[0, ...columns].map((column) => (
                <th key={column} scope="col" class={isNumeric(column) ? "figure" : undefined}>
                  {head[column]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{rows.map(drawRow)}</tbody>
        </table>
      </Scroller>
      {legend && <p class="quiet">{legend}</p>}
    </>
  );
}
