export type Role = "question" | "scenario" | "strategy";

/** Where a plugin is to be found. A file may export one, a list, or a config that holds lists. */
export interface PluginRef {
  file: string;
  /** Chooses from a list. */
  name?: string;
  /** Chooses among those of one name. */
  question?: string;
  /** It is a question that the user wrote, and so can change. */
  isOwn?: boolean;
  /** The config key whose list holds the plugin. */
  key?: string;
  /** A module of `--classes`. A default export that is a function is called with it, and a scenario gets its classes. */
  argument?: { file: string; label: string };
  /** The file is written for another benchmark library, and is run as a script. */
  script?: Script;
}

export interface Script {
  /** The key of the task that is wanted. Without one, its tasks are listed. */
  stopsAt?: string;
  /** By key: how often to call the tasks that come before that one. Otherwise they are passed over. */
  earlierCalls?: Record<string, number>;
  /** For a listing: the files that it would only be a launcher for, if it started a process for one. */
  others?: string[];
}

/** Where plugins are run from. */
export interface Origin {
  cwd: string;
  /** Files to import before any plugin. */
  imports: string[];
  /** Environment variables, in place of the command's own. */
  variables?: Record<string, string>;
}
