const waiting = new Set<() => void>();
const MILLISECONDS_BETWEEN_CHARTS = 30;
let timer: ReturnType<typeof setTimeout> | undefined;

function drawNext(): void {
  timer = undefined;
  const [next] = waiting;
  next?.();
  if (waiting.size > 0) timer = setTimeout(drawNext, MILLISECONDS_BETWEEN_CHARTS);
}

/**
 * Draws at once if the canvas is in sight, and otherwise in turn, so that a page of many charts stays usable.
 * Draws again when the colours change. Gives the function that undoes it all.
 */
export function keepDrawn(canvas: HTMLCanvasElement, draw: () => { destroy: () => void }): () => void {
  let chart: ReturnType<typeof draw> | undefined;
  const drawNow = (): void => {
    waiting.delete(drawNow);
    chart?.destroy();
    chart = draw();
  };
  const sight = new IntersectionObserver((entries) => {
    if (waiting.has(drawNow) && entries.some(({ isIntersecting }) => isIntersecting)) drawNow();
  });
  const drawSoon = (): void => {
    waiting.add(drawNow);
    if (timer === undefined) timer = setTimeout(drawNext, MILLISECONDS_BETWEEN_CHARTS);
    sight.disconnect();
    sight.observe(canvas);
  };
  const theme = new MutationObserver(drawSoon);
  const listening = new AbortController();
  theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawSoon, listening);
  matchMedia("print").addEventListener("change", drawNow, listening);
  drawSoon();
  return () => {
    waiting.delete(drawNow);
    listening.abort();
    sight.disconnect();
    theme.disconnect();
    chart?.destroy();
  };
}
