import { distinct, groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { keyOf } from "./cells.ts";
import { distinctMachines } from "./machines.ts";
import type { Gate, Results } from "./schema.ts";
import { worstPerTrait } from "./traits.ts";

export interface ShardFile {
  label: string;
  results: Results;
}

type Shard = ShardFile & NonNullable<Results["shard"]>;

function completeSet(files: ShardFile[]): [Shard, ...Shard[]] {
  const shards = files.map((file): Shard => {
    if (file.results.shard) return { ...file, ...file.results.shard };
    throw new InputError(`${file.label} is not a shard. Merge files made with --shard; "report" compares whole runs.`);
  });
  const [first] = shards as [Shard];
  const stranger = shards.find(({ plan, count }) => plan !== first.plan || count !== first.count);
  if (stranger) {
    throw new InputError(
      `${first.label} and ${stranger.label} are shards of different runs, or of different code. Give every shard the same code, options and shard count.`,
    );
  }
  const present = groupBy(shards, ({ index }) => index);
  const faults = present
    .filter((copies) => copies.length > 1)
    .map(
      (copies) =>
        `shard ${copies[0].index}/${first.count} is repeated (${copies.map(({ label }) => label).join(", ")})`,
    );
  for (let index = 1; index <= first.count; index++) {
    if (!shards.some((shard) => shard.index === index)) faults.push(`shard ${index}/${first.count} is missing`);
  }
  if (faults.length > 0) throw new InputError(`Cannot merge: ${faults.join("; ")}. Give each shard's file once.`);
  return shards.sort((a, b) => a.index - b.index) as [Shard, ...Shard[]];
}

/** Every shard counts its heats from 0, and heats of different shards must not look like pairs. */
function withOwnHeats({ results, index, count }: Shard): Results {
  const renumber = (key: string, value: unknown): unknown =>
    key === "heat" ? (value as number) * count + index - 1 : value;
  return JSON.parse(JSON.stringify(results), renumber);
}

export function withoutRepeats<Item>(items: Item[], identify = (item: Item): string => JSON.stringify(item)): Item[] {
  return groupBy(items, identify).map(([item]) => item);
}

/** `mergeGates` gives the verdict on the whole, which is not for this folder to decide. */
export function mergeShards(
  files: ShardFile[],
  mergeGates: (gates: Gate[], partial: boolean) => Gate | undefined,
): Results {
  const parts = completeSet(files).map(withOwnHeats);
  const { shard, ...first } = parts[0] as Results;
  const shardEnvironments = parts.map(({ environment }) => environment);
  const machines = distinctMachines(shardEnvironments);
  const mixed = `The shards ran on different machines (${machines.join("; ")}). Compare times only within a scenario.`;
  const partial = parts.some((part) => part.partial);
  const gate = mergeGates(
    parts.flatMap((part) => part.gate ?? []),
    partial,
  );
  return {
    ...first,
    environment: { ...first.environment, seconds: Math.max(...shardEnvironments.map(({ seconds }) => seconds)) },
    command: first.command.replace(/ --shard \d+\/\d+/, ""),
    partial,
    shardEnvironments,
    warnings: distinct([...parts.flatMap(({ warnings }) => warnings), ...(machines.length > 1 ? [mixed] : [])]),
    // Two shards of a gate may have found the same extra cell.
    cells: withoutRepeats(
      parts.flatMap(({ cells }) => cells),
      (cell) => keyOf(cell),
    ),
    scenarios: withoutRepeats(
      parts.flatMap(({ scenarios }) => scenarios),
      ({ question, name }) => `${question}\n${name}`,
    ),
    ...(parts.some(({ profiles }) => profiles) && { profiles: parts.flatMap(({ profiles = [] }) => profiles) }),
    floors: parts.flatMap(({ floors }) => floors),
    traits: worstPerTrait(parts.flatMap(({ traits }) => traits)),
    ...(gate && { gate }),
  };
}
