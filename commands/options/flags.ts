// From the declarations to the command line, and from options back to one.
import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { quote } from "shlex";
import { type CommandName, DECLARATIONS } from "./declarations.ts";

// They say where the results go, not what they are, or they have no flag.
const NOT_REPEATED = new Set(["out", "cwd", "signal", "adaptTimer", "standIn", "budgets", "files"]);

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function oppositeOf(key: string): string {
  return flagOf(key).replace("--", "--no-");
}

/** A file with a comma in its name stays whole. */
function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...(existsSync(value) ? [value] : value.split(",").map((item) => item.trim()))];
}

function collectWhole(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Adds the flags that are declared for the command. Defaults are only shown, since the config comes before them. */
export function withDeclaredFlags(command: Command): Command {
  for (const [
    key,
    { help, helpOfOpposite, commands, argument, isList, keepsCommas, readingOf, default: usual },
  ] of DECLARATIONS) {
    if (!commands.includes(command.name() as CommandName)) continue;
    const flag = new Option(
      argument ? `${flagOf(key)} <${argument}>` : flagOf(key),
      usual === undefined ? help : `${help} (default: ${usual})`,
    );
    command.addOption(isList ? flag.argParser(readingOf || keepsCommas ? collectWhole : collect) : flag);
    if (helpOfOpposite) command.option(oppositeOf(key), helpOfOpposite);
  }
  return command.option("--config <file>", "the config (default: lookup-bench.config.ts, if there is one)");
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  lookup-bench ${line}`).join("\n")}`;
}

/** The shell command that asks for these options. */
export function commandLine(command: string, given: object): string {
  const flags = Object.entries(given).flatMap(([key, value]: [string, unknown]) => {
    if (value === false && new Map(DECLARATIONS).get(key)?.helpOfOpposite) return [oppositeOf(key)];
    if (value === undefined || value === false || NOT_REPEATED.has(key)) return [];
    if (value === true) return [flagOf(key)];
    const values = [value].flat().map(String);
    return (new Map(DECLARATIONS).get(key)?.keepsCommas ? values : [values.join(",")]).flatMap((text) =>
      text === "" ? [] : text.startsWith("-") ? [`${flagOf(key)}=${text}`] : [flagOf(key), text],
    );
  });
  const paths: string[] = [Reflect.get(given, "files") ?? []].flat();
  return ["npx", "lookup-bench", command, ...paths, ...flags].map(quote).join(" ");
}
