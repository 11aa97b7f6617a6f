// What the reader has chosen. It lives in the URL's fragment, so a link or a reload shows the same page.
import { useCallback, useEffect, useState } from "preact/hooks";
import type { CellId } from "../../results/schema.ts";

const CHOICES = [
  "question",
  "scenario",
  "runtime",
  "engine",
  "baseline",
  "axis",
  "sort",
  "order",
  "cell",
  "classes",
  "lookups",
  "theme",
  "at",
] as const;

/** An empty choice is the default. `at` is the section that a link in the contents leads to. */
export type View = Record<(typeof CHOICES)[number], string> & { hidden: string[] };

export interface Viewing {
  view: View;
  update: (changes: Partial<View>) => void;
}

export function parseView(fragment: string): View {
  const params = new URLSearchParams(fragment.replace(/^#/, ""));
  return {
    ...Object.fromEntries(CHOICES.map((key) => [key, params.get(key) ?? ""])),
    hidden: params.getAll("hide"),
  } as View;
}

export function fragmentOf(view: View): string {
  const chosen = CHOICES.filter((key) => view[key] !== "").map((key) => [key, view[key]]);
  return `#${new URLSearchParams([...chosen, ...view.hidden.map((name) => ["hide", name])])}`;
}

/** Without any filter, order or baseline. The theme and the calculator's numbers are no filters. */
export function unfiltered({ theme, classes, lookups, at }: View): View {
  return { ...parseView(""), theme, classes, lookups, at };
}

export function isShown(view: View, cell: CellId): boolean {
  return (
    !view.hidden.includes(cell.strategy) &&
    (["question", "scenario", "runtime", "engine"] as const).every((key) => view[key] === "" || view[key] === cell[key])
  );
}

/** An element's id is also the fragment that leads to it, so the contents work without the script too. */
export function anchorId(section: string): string {
  return `at=${section}`;
}

/** The browser does this itself only where the fragment is the bare id, with no other choice in it. */
export function goTo(section: string): void {
  const target = document.getElementById(anchorId(section));
  if (target === null) return;
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}

export function useView(): Viewing {
  const [view, setView] = useState(parseView(""));
  useEffect(() => {
    const follow = (): void =>
      setView((shown) =>
        fragmentOf(shown) === fragmentOf(parseView(location.hash)) ? shown : parseView(location.hash),
      );
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  useEffect(() => {
    document.documentElement.dataset.theme = view.theme;
  }, [view.theme]);
  useEffect(() => goTo(view.at), [view.at]);
  const update = useCallback((changes: Partial<View>): void => {
    const next = { ...parseView(location.hash), at: "", ...changes };
    history.replaceState(null, "", fragmentOf(next));
    setView(next);
  }, []);
  return { view, update };
}
