import type { Random } from "../../lookup/random.ts";
import { defineScenario } from "../../lookup/scenario.ts";
import {
  emptyMethods,
  fewerWhenDeep,
  type GeneratedClass,
  generateClass,
  numbered,
  times,
} from "../generate-classes.ts";

const CLASSES = 300;
const NAMES = 400;
const MISS_SHARE = 0.15;

interface Member {
  type: GeneratedClass;
  methods: string[];
  parent?: Member;
}

/** A tree that widens towards its leaves, which are all at the full depth. */
function growLeaves(depth: number, names: string[], random: Random): Member[] {
  let generation: Member[] = [];
  for (let level = 1; level <= depth; level++) {
    const parents = generation;
    const size = Math.ceil((2 * CLASSES * level) / (depth * (depth + 1)));
    generation = times(size, (index) => {
      const methods = [...new Set(times(2 + random.below(11), () => random.pick(names)))];
      const parent = random.pick<Member | undefined>(parents);
      return { type: generateClass(`Level${level}No${index}`, emptyMethods(methods), parent?.type), methods, parent };
    });
  }
  return generation;
}

function ancestor(member: Member, steps: number): Member {
  return steps === 0 || member.parent === undefined ? member : ancestor(member.parent, steps - 1);
}

export default defineScenario({
  name: "mixed",
  summary: "Hundreds of classes and names, a few of them popular, with hits at every level and some misses.",
  build: ({ depth, random }) => {
    const leaves = growLeaves(depth, numbered("method", NAMES), random);
    const absent = numbered("absent", 32);
    return {
      queries: times(fewerWhenDeep(1024, depth), () => {
        const leaf = random.pickSkewed(leaves);
        const names = random.fraction() < MISS_SHARE ? absent : ancestor(leaf, random.below(depth)).methods;
        return [leaf.type.prototype, random.pickSkewed(names)];
      }),
    };
  },
});
