// How often each watched place has run, from V8's block coverage. It stops optimisation, so nothing here is timed.

import type { Profiler } from "node:inspector";
import type { WatchedFile } from "../../protocol.ts";
import { keepAlive } from "../keep-alive.ts";
import { connectInspector } from "./inspector.ts";

// A byte-order mark may be gone from what runs.
const LENGTH_SLACK = 1;

export interface Count {
  runs: number;
  isTopLevel: boolean;
}

/** The result gives each place's count since it was last called. A place that has not run is left out. */
export function startCounting(files: WatchedFile[]): () => Map<number, Count> {
  const post = connectInspector();
  post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  const scripts = new Map<string, WatchedFile | undefined>();
  // A wrapper may share a module's URL. The first report of a script has its top level, and so its length.
  const recognise = ({ url, functions }: Profiler.ScriptCoverage): WatchedFile | undefined => {
    const [{ fileURLToPath }, end] = [process.getBuiltinModule("node:url"), functions[0]?.ranges[0]?.endOffset ?? 0];
    const path = url.startsWith("file:") ? fileURLToPath(url) : url;
    return files.find(({ file, length }) => file === path && Math.abs(length - end) <= LENGTH_SLACK);
  };
  return () => {
    keepAlive();
    const counts = new Map<number, Count>();
    for (const script of post<{ result: Profiler.ScriptCoverage[] }>("Profiler.takePreciseCoverage").result) {
      const isNew = !scripts.has(script.scriptId);
      if (isNew) scripts.set(script.scriptId, recognise(script));
      const watched = scripts.get(script.scriptId);
      if (watched === undefined) continue;
      const first = files.slice(0, files.indexOf(watched)).reduce((sum, { offsets }) => sum + offsets.length, 0);
      // Outer ranges come first, so the last that holds a place is its own block.
      const blocks = script.functions.flatMap(({ ranges }, index) => ranges.map((range) => ({ ...range, index })));
      for (const [place, offset] of watched.offsets.entries()) {
        const block = blocks.findLast(({ startOffset, endOffset }) => startOffset <= offset && offset < endOffset);
        if (block?.count) counts.set(first + place, { runs: block.count, isTopLevel: isNew && block.index === 0 });
      }
    }
    return counts;
  };
}
