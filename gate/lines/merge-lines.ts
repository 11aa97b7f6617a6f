import { distinct } from "../../input/collections.ts";
import type { ChangedLines } from "../../results/schema.ts";

/** Of shards, or of runtimes. A line is as well timed as any has timed it, and a file is unloaded if none loaded it. */
export function mergeLines(all: ChangedLines[]): ChangedLines {
  const timed = new Set(all.flatMap((lines) => lines.timed));
  const partlyTimed = new Set(all.flatMap((lines) => lines.partlyTimed ?? []).filter((line) => !timed.has(line)));
  const untimed = distinct(all.flatMap((lines) => lines.untimed)).filter(
    (line) => !timed.has(line) && !partlyTimed.has(line),
  );
  const untimedCode: Record<string, string> = {};
  for (const lines of all) {
    const own = [...(lines.partlyTimed ?? []), ...lines.untimed.filter((line) => !partlyTimed.has(line))];
    for (const line of own) {
      const code = lines.untimedCode?.[line];
      if (code !== undefined && !timed.has(line)) untimedCode[line] = code;
    }
  }
  const withoutCoverage = distinct(all.flatMap((lines) => lines.withoutCoverage ?? []));
  return {
    timed: [...timed],
    partlyTimed: [...partlyTimed],
    untimed,
    untimedCode,
    unloaded: (all[0]?.unloaded ?? []).filter((file) => all.every(({ unloaded }) => unloaded.includes(file))),
    ...(all.some(({ loadsBuild }) => loadsBuild) && { loadsBuild: true }),
    ...(withoutCoverage.length > 0 && { withoutCoverage }),
  };
}
