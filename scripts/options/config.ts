// The options as users write them, in a config file or in a call of `run` or `gate`. docs/options.md describes them.
import type { EngineName } from "../../harness/engines/names.ts";

type OneOrMany<Item> = Item | readonly Item[];

/** A name, a path, or the plugin itself. */
type PluginChoice = string | { readonly name: string };

interface BudgetPlace {
  strategy: string;
  /** The default is the first of the question's default scenarios. */
  scenario?: string;
  /** The default is the deepest of the scenario's default depths. */
  depth?: number;
}

export type Budget =
  | (BudgetPlace & { fasterThan: string; times: number })
  /** The time at `depth` is at most this many times that at depth 1. */
  | (BudgetPlace & { maxGrowth: number })
  | (BudgetPlace & { maxBytes: number });

export interface Config {
  question?: OneOrMany<PluginChoice>;
  strategy?: OneOrMany<PluginChoice>;
  scenario?: OneOrMany<PluginChoice>;
  classes?: OneOrMany<string>;
  /** Such as `4`, `"1-8"` or `[1, 2, 4]`. */
  depth?: OneOrMany<number | string>;
  engine?: OneOrMany<EngineName>;
  runtime?: OneOrMany<string>;
  preset?: "default" | "full";
  width?: number;
  seed?: number;
  /** Seconds that a worker may go without answering. */
  timeout?: number;
  /** The half-width of the interval to aim for, in percent. */
  precision?: number | string;
  /** In seconds. */
  maxTime?: number;
  rounds?: number;
  /** Such as `"2/4"`. */
  shard?: string;
  out?: string;
  base?: string;
  /** In percent. */
  threshold?: number | string;
  strict?: boolean;
  /** Cells whose slowdown is intended, such as `"loop"` or `"loop/mixed/depth=8"`. */
  accept?: OneOrMany<string>;
  budgets?: readonly Budget[];
}

export interface CallOptions extends Config {
  /** The config file. The default is lookup-bench.config.ts, if there is one. */
  config?: string;
  cwd?: string;
  /** Aborting it keeps the finished rounds, as Ctrl-C does. */
  signal?: AbortSignal;
}
