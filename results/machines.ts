import { distinct } from "../input/collections.ts";
import type { Environment } from "./schema.ts";

export function describeMachine({ cpu, cores, os }: Environment): string {
  return `${cpu}, ${cores} ${cores === 1 ? "core" : "cores"}, ${os}`;
}

export function distinctMachines(environments: Environment[]): string[] {
  return distinct(environments.map(describeMachine));
}
