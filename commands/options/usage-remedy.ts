// The likely cause of a command line that does not parse, from the words in it.
import { existsSync } from "node:fs";
import type { CommanderError } from "commander";
import { InputError } from "../../input/input-error.ts";
import { looksLikePath } from "../../plugins/load-plugins.ts";

const USUAL_REVISION = /^(HEAD|main$|master$)/;
const PLAIN_HYPHENS = "A flag begins with two plain hyphens.";

function strayWordRemedy(command: string, stray: string, args: string[]): string | undefined {
  const before = args.slice(0, args.lastIndexOf(stray));
  const flag = before.findLast((arg) => arg.startsWith("--"));
  if (flag === "--prepare") return 'Put the command in quotes, as in --prepare "npm run build".';
  if (flag === "--filter" && !looksLikePath(stray) && !USUAL_REVISION.test(stray))
    return 'Put several words in quotes, as in --filter "first call".';
  if (before.at(-1)?.endsWith(",") || (flag && /^\d+,?$/.test(stray))) return "A list has commas and no spaces.";
  if (command === "init") return "The question goes after --question.";
  if (command === "gate" && !/\.[cm]?[jt]sx?$/i.test(stray)) return "A revision goes after --base or --head.";
  return looksLikePath(stray)
    ? "A strategy's file goes after --strategy."
    : "A name goes after its flag, such as --strategy or --question.";
}

/** Refuses a word that was taken for a path, and is more likely a flag's value. */
export function refuseStrayWords(paths: string[], args: string[]): void {
  const stray = paths.find((path) => /^[\w~^,–—−-]+$|^origin\//.test(path) && !existsSync(path));
  if (stray === undefined) return;
  const remedy = /^[–—−]/.test(stray) ? PLAIN_HYPHENS : strayWordRemedy(args[0] ?? "", stray, args);
  throw new InputError(`${stray} is no file or folder. ${remedy}`);
}

/** `args` are all that were typed, and `strays` those that the command did not expect. */
export function usageRemedy({ code }: CommanderError, args: string[], strays: string[]): string | undefined {
  const [command = ""] = args;
  if (!["commander.excessArguments", "commander.unknownOption"].includes(code)) return undefined;
  if (args.some((arg) => /^([–—−]|-[a-z]{2})/.test(arg))) return PLAIN_HYPHENS;
  if (command.startsWith("-")) return "The command comes before its flags.";
  return code === "commander.excessArguments" ? strayWordRemedy(command, strays[0] ?? "", args) : undefined;
}
