// What a worker says of a file that is written for another benchmark library, and the plugins that its tasks become.

import { type Described, FUNCTION_MARK } from "../description.ts";
import type { Plugin, TaskFacts } from "../shapes.ts";

export const LIBRARIES = ["tinybench", "mitata", "benchmark", "vitest"] as const;

export type Library = (typeof LIBRARIES)[number];

/** In place of a task's key: the file is run up to its first task, which is its import. */
export const FIRST_TASK = "first";

/** The group that the files' imports are in. */
export const IMPORTS = "import of a file";

export interface ListedTask extends Pick<TaskFacts, "ns" | "fault" | "loadSeconds" | "needs"> {
  key: string;
  /** Empty if it has none. */
  group: string;
  name: string;
  calls?: number;
}

export interface Listing {
  tasks: ListedTask[];
  /** The default export of a file that has none. */
  exported?: unknown;
}

/** A task is a strategy, and its file and group are its question. One more stands for the file's import. */
export function pluginsOfTasks(tasks: ListedTask[], described: Described): Plugin<"strategy">[] {
  const { ref, origin, files } = described;
  const label = described.label.replaceAll("\\", "/");
  const calls = Object.fromEntries(tasks.map(({ key, calls = 0 }) => [key, calls]));
  const pluginOf = (question: string, name: string, stopsAt: string, task: TaskFacts): Plugin<"strategy"> => ({
    ...{ name, question, task, label, origin, files },
    ...{ summary: "", limits: [], caches: false, needsBrowser: false, create: FUNCTION_MARK },
    ref: { file: ref.file, name, question, script: { stopsAt } },
  });
  return [
    pluginOf(IMPORTS, label, FIRST_TASK, { isFirst: true, calls, loadSeconds: tasks[0]?.loadSeconds }),
    ...tasks.map(({ key, group, name, ...facts }, index) =>
      pluginOf(group ? `${label} › ${group}` : label, name, key, {
        ...facts,
        isFirst: index === 0,
        calls,
      }),
    ),
  ];
}
