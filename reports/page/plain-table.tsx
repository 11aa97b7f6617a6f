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
  ...["faster", "lighter", "leak gone", "leaks less", "held", "holds"].map((word) => [word, "good"] as const),
]);

const CODE_COLUMNS = ["strategy", "against", "function"];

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

export function PlainTable({ title, head, rows, isNumeric, legend }: Table): JSX.Element {
  const classOf = (text: string, column: number): string | undefined =>
    isNumeric(column) ? "figure" : text.length > LONGEST_LABEL ? "prose" : toneOf(text);
  const shown = (text: string, column: number): ComponentChildren =>
    CODE_COLUMNS.includes(head[column] ?? "") ? <code>{text}</code> : text;
  const table = (
    <Scroller label={title}>
      <table class="plain">
        <thead>
          <tr>
            {head.map((name, column) => (
              <th key={column} scope="col" class={isNumeric(column) ? "figure" : undefined}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([first = "", ...rest], row) => (
            <tr key={row}>
              <th scope="row" class={classOf(first, 0)}>
                {shown(first, 0)}
              </th>
              {rest.map((text, index) => (
                <td key={index} class={classOf(text, index + 1)}>
                  {shown(text, index + 1)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
  return (
    <>
      {table}
      {legend && <p class="quiet">{legend}</p>}
    </>
  );
}
