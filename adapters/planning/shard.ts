export interface Shard {
  index: number;
  count: number;
}

/** This shard's units. Every shard makes the same deal: heaviest unit first, each to the lightest shard so far. */
export function dealTo<Unit>(shard: Shard | undefined, units: Unit[], weight: (unit: Unit) => number): Unit[] {
  if (shard === undefined) return units;
  const loads = new Array<number>(shard.count).fill(0);
  const dealt = new Set<Unit>();
  for (const unit of [...units].sort((a, b) => weight(b) - weight(a))) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] = (loads[lightest] as number) + weight(unit);
    if (lightest === shard.index - 1) dealt.add(unit);
  }
  return units.filter((unit) => dealt.has(unit));
}
