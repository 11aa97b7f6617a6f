import { quote } from "shlex";
import { flagOf } from "./parse.ts";

// They say where the results go, not what they are.
const NOT_REPEATED = new Set(["out", "cwd", "signal", "budgets"]);

/** The shell command that asks for these options. */
export function commandLine(command: string, given: object): string {
  const flags = Object.entries(given).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined || value === false || NOT_REPEATED.has(key)) return [];
    if (value === true) return [flagOf(key)];
    const text = [value].flat().join(",");
    return text === "" ? [] : text.startsWith("-") ? [`${flagOf(key)}=${text}`] : [flagOf(key), text];
  });
  return ["npx", "lookup-bench", command, ...flags].map(quote).join(" ");
}
