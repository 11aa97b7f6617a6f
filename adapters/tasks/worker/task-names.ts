import type { ListedTask } from "../../../plugins/benchmark-files/listing.ts";
import type { Task } from "../libraries/task.ts";

const oneLine = (text: string): string =>
  text
    .replace(/\p{Cc}\[[\d;]*m/gu, "")
    .replace(/\p{Cc}+/gu, " ")
    .trim();

/** Names each task of a file as its author did. Where that would give two the same name, they are numbered in the order of the file. */
export function taskNamer(): (task: Task) => Pick<ListedTask, "key" | "group" | "name"> {
  const unnamedGroups: unknown[] = [];
  const taken = new Set<string>();
  const groupOf = ({ group }: Task): string => {
    if (typeof group === "string" && oneLine(group)) return oneLine(group);
    if (!unnamedGroups.includes(group)) unnamedGroups.push(group);
    return group === unnamedGroups[0] ? "" : `group ${unnamedGroups.indexOf(group) + 1}`;
  };
  return (task) => {
    const group = groupOf(task);
    const given = oneLine(String(task.name)) || "anonymous";
    for (let number = 1; ; number++) {
      const name = number === 1 ? given : `${given} (${number})`;
      const key = JSON.stringify([group, name]);
      if (taken.has(key)) continue;
      taken.add(key);
      return { key, group, name };
    }
  };
}
