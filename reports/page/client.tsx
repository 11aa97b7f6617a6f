// The page's script. It takes over the markup that is already there.
import { hydrate } from "preact";
import { App, type PageData } from "./app.tsx";
import { drawChart } from "./charts/draw.ts";
import { ChartDrawer } from "./charts/figure.tsx";

const data: PageData = JSON.parse(document.getElementById("data")?.textContent ?? "");
document.documentElement.classList.add("scripted");
hydrate(
  <ChartDrawer.Provider value={drawChart}>
    <App {...data} />
  </ChartDrawer.Provider>,
  document.getElementById("app") as HTMLElement,
);
