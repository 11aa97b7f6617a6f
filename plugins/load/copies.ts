// An ES module is run anew under each URL. That lets one process hold copies of a plugin that share no code or state.

const MARK = /[?&]lookup-bench-copy=(\d+)$/;

export function urlOfCopy(url: string, copy: number | string): string {
  return url.startsWith("file:") ? `${url}${url.includes("?") ? "&" : "?"}lookup-bench-copy=${copy}` : url;
}

/** The files that a copy imports belong to that copy. */
export function urlFor(importerUrl: string | undefined, url: string): string {
  const copy = importerUrl?.match(MARK)?.[1];
  return copy === undefined || MARK.test(url) ? url : urlOfCopy(url, copy);
}
