/** Plain text in rows, for the terminal, Markdown and the page to draw each in its own way. */
export interface Table {
  title: string;
  head: string[];
  rows: string[][];
  /** Whether the column with this index holds figures. */
  isNumeric: (column: number) => boolean;
  /** Its second column says where the first is, so the two together name a row. */
  hasPlaces?: boolean;
  /** How to read it, to be shown below. */
  legend?: string;
  /** A terminal wraps its text down to this width before it splits the table. */
  narrowest?: number;
}
