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
}

/** Where plugins are run from. */
export interface Origin {
  cwd: string;
  /** Files to import before any plugin. */
  imports: string[];
  /** Environment variables, in place of the command's own. */
  variables?: Record<string, string>;
}
