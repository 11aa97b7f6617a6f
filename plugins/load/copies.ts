// An ES module is run anew under each URL. That lets one process hold copies of a plugin that share no code or state.

const MARK = "lookup-bench-copy=";

export function urlOfCopy(url: string, copy: number | string): string {
  return url.startsWith("file:") ? `${url}${url.includes("?") ? "&" : "?"}${MARK}${copy}` : url;
}

/** The files that a copy imports belong to that copy. */
export function urlFor(importerUrl: string | undefined, url: string): string {
  const copy = importerUrl?.split(MARK)[1];
  return copy === undefined || url.includes(MARK) ? url : urlOfCopy(url, copy);
}
