export type Role = "question" | "scenario" | "strategy";

/** Where a plugin is to be found. A file may export one, a list, or a config that holds lists. */
export interface PluginRef {
  file: string;
  /** Chooses from a list. */
  name?: string;
  /** The config key whose list holds the plugin. */
  key?: string;
  /** The default export is a function, to be called with this module's exports and its label. */
  argument?: { specifier: string; label: string };
}
