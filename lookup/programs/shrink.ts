// Takes away from programs that fail, for as long as they still do.
import { declaredBy, type Line, type Program } from "./program.ts";

type Test<Candidate> = (candidate: Candidate) => Promise<boolean>;

/** Tries without all of the items, then without halves, and so on down to single ones. */
async function fewest<Item>(items: Item[], suffice: Test<Item[]>): Promise<Item[]> {
  let kept = items;
  for (let size = items.length; size >= 1; size = Math.floor(size / 2)) {
    // From the end, since an item may rely on those before it.
    for (let end = kept.length; end > 0; end -= size) {
      const candidate = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
      if (await suffice(candidate)) kept = candidate;
    }
  }
  return kept;
}

function mentions({ lines, setup = "", steps }: Program, name: string): boolean {
  const text = [...lines, { source: setup }, ...steps].map(({ source }) => source).join("\n");
  return new RegExp(`\\b${name}\\b`).test(text.replace(/"[^"\n]*"/g, ""));
}

/** Whether the program can do with only these of its lines. */
function declaresAllItUses(program: Program, lines: Line[]): boolean {
  const lost = program.lines.filter((line) => !lines.includes(line)).flatMap(declaredBy);
  return !lost.some((name) => mentions({ ...program, lines }, name));
}

/** Without the instances and symbols that nothing uses. */
export function withoutIdleLines(program: Program): Program {
  const isIdle = (line: Line): boolean => {
    const others = program.lines.filter((other) => other !== line);
    return /^const [a-z]\d? =/.test(line.source) && declaresAllItUses(program, others);
  };
  return { ...program, lines: program.lines.filter((line) => !isIdle(line)) };
}

async function withSimplerLines(program: Program, fails: Test<Program>): Promise<Program> {
  let simplest = program;
  for (const [index, line] of [...program.lines.entries()].reverse()) {
    for (const simpler of line.simpler ?? []) {
      const candidate = { ...simplest, lines: simplest.lines.with(index, simpler) };
      if (simpler.source === line.source || !(await fails(candidate))) continue;
      simplest = candidate;
      break;
    }
  }
  return simplest;
}

async function withFewestLines(program: Program, fails: Test<Program>): Promise<Program> {
  const suffice = async (lines: Line[]): Promise<boolean> =>
    declaresAllItUses(program, lines) && fails({ ...program, lines });
  return { ...program, lines: await fewest(program.lines, suffice) };
}

async function shrinkOne(program: Program, fails: Test<Program>): Promise<Program> {
  const steps = await fewest(program.steps, (candidate) => fails({ ...program, steps: candidate }));
  const shorter = await withFewestLines(withoutIdleLines({ ...program, steps }), fails);
  const simpler = await withSimplerLines(shorter, fails);
  // A class that has lost its parent no longer needs it.
  return simpler === shorter ? shorter : withFewestLines(simpler, fails);
}

/** The programs are played one after another, and the last is the one that fails. */
export async function shrink(programs: Program[], fail: Test<Program[]>): Promise<Program[]> {
  const last = programs.slice(-1);
  const earlier = await fewest(programs.slice(0, -1), (candidate) => fail([...candidate, ...last]));
  const smallest = [...earlier, ...last];
  for (const [index, program] of [...smallest.entries()].reverse())
    smallest[index] = await shrinkOne(program, (candidate) => fail(smallest.with(index, candidate)));
  return smallest;
}
