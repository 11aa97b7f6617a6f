import type { ComponentChildren, JSX } from "preact";
import { inPieces, type Paragraph } from "../advice/paragraph.ts";

function withNames(text: string): ComponentChildren {
  return inPieces<ComponentChildren>(
    text,
    (words) => words,
    (name) => <code>{name}</code>,
  );
}

export function Said({ label, lead, rest }: Paragraph): JSX.Element {
  return (
    <p>
      {label && <span class="place">{`${label}: `}</span>}
      {lead && <strong>{withNames(lead)}</strong>}
      {withNames(` ${rest}`)}
    </p>
  );
}
