import { renderToString } from "preact-render-to-string";
import type { Results } from "../../results/schema.ts";
import { App, type PageData } from "../page/app.tsx";
import { toCsv } from "./csv.ts";

export interface PageAssets {
  script: string;
  style: string;
}

const NO_NETWORK = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** One self-contained page, complete before its script runs: the last run, and the history if there are several. */
export function toHtml(runs: Results[], { script, style }: PageAssets): string {
  const data: PageData = { runs, csv: toCsv(runs) };
  const kind = runs.length > 1 ? "history" : runs[0]?.gate ? "gate" : "report";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">
<link rel="icon" href="data:,">
<title>lookup-bench ${kind}</title>
<style>${style}</style>
</head>
<body>
<div id="app">${renderToString(<App {...data} />)}</div>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
