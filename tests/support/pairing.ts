// A gate up to where it knows what each side has loaded, which takes half the processes of a whole one.
import { expect } from "vitest";
import { openSides } from "../../commands/open-sides.ts";
import { withProject } from "../../commands/project.ts";
import { pairUp } from "../../gate/changes/match-sides.ts";
import { isWorthTiming } from "../../gate/changes/pair.ts";
import { planGate } from "../../gate/changes/plan-cells.ts";

/** The files that the two sides of the only cell load differently. That cell must be one that the gate would time. */
export function filesToTime(request) {
  return withProject(request, undefined, async (project) => {
    const { sides, catalogue } = await openSides(project);
    const { cells } = await planGate(sides, catalogue, project.options);
    const { pairs } = await pairUp(sides, cells, [], project.options);
    expect(pairs.map(({ gap, head, base }) => gap ?? head?.failure ?? base?.failure)).toEqual([undefined]);
    expect(isWorthTiming(pairs[0])).toBe(true);
    return pairs[0].differences.map(({ path }) => path).sort();
  });
}
