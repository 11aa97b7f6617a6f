export interface Paragraph {
  /** The runtimes that it is about, where there are several. */
  label?: string;
  lead: string;
  rest: string;
  /** Where it recommends a strategy: which, those that tie with it, and any that is faster and gets more wrong. */
  pick?: { occasion: "hot" | "once"; use: string; ties: string[]; faster?: string };
}

// No name holds a control character.
const CODE_MARK = "\u0001";

/** Marks a name in a sentence, for the formats that can show it as code. */
export function code(name: string): string {
  return CODE_MARK + name.replaceAll(CODE_MARK, "") + CODE_MARK;
}

/** The text in pieces, each shown as plain words or as a name. */
export function inPieces<Piece>(text: string, plain: (words: string) => Piece, name: (name: string) => Piece): Piece[] {
  return text.split(CODE_MARK).map((piece, index) => (index % 2 === 0 ? plain(piece) : name(piece)));
}

export function markedSentences({ label, lead, rest }: Paragraph): string {
  return `${label ? `${label}: ` : ""}${lead} ${rest}`.trim();
}

export function sentencesOf(paragraph: Paragraph): string {
  return markedSentences(paragraph).replaceAll(CODE_MARK, "");
}
