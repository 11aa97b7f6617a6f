// The commands and their help. Tests call this in their own process, so it keeps no state.

import { Command, CommanderError } from "commander";
import { InputError, isSystemError } from "../input/input-error.ts";
import { ownManifest } from "../plugins/package-root.ts";
import { printable } from "../reports/terminal/text.ts";
import { checkCommand } from "./check.ts";
import { EXIT } from "./exit-codes.ts";
import { gateCommand } from "./gate.ts";
import { initCommand } from "./init.ts";
import { listCommand } from "./list.ts";
import { mergeCommand } from "./merge.ts";
import { OPTIONS } from "./options/declarations.ts";
import { examples, withDeclaredFlags } from "./options/flags.ts";
import { refuseStrayWords, usageRemedy } from "./options/usage-remedy.ts";
import type { Request } from "./project.ts";
import { FORMAT_NAMES, reportCommand } from "./report.ts";
import { runCommand } from "./run.ts";

/** What a command gets beside its flags. */
type Surroundings = Pick<Request, "adaptTimer" | "standIn"> & { signal: AbortSignal };

function addCommands(
  program: Command,
  typed: string[],
  surroundings: Surroundings,
  onExit: (code: number) => void,
): void {
  function exitingWith<Args extends unknown[]>(
    action: (...args: Args) => number | Promise<number>,
  ): (...args: Args) => Promise<void> {
    return async (...args) => onExit(await action(...args));
  }
  function interruptible(action: (request: Request) => Promise<number>): (flags: Request) => Promise<void> {
    return exitingWith((flags: Request) => action({ ...flags, ...surroundings }));
  }
  function withPaths(
    action: (request: Request) => Promise<number>,
  ): (paths: string[], flags: Request) => Promise<void> {
    return async (paths, flags) => {
      refuseStrayWords(paths, typed);
      await interruptible(action)({ ...flags, ...(paths.length > 0 && { files: paths }) });
    };
  }

  withDeclaredFlags(program.command("run").description("measure, and write results.json and report.html"))
    .argument("[paths...]", OPTIONS.files.help)
    .option("--verbose", "print every scenario's table, however many there are")
    .option("--open", "open the report in a browser")
    .addHelpText(
      "after",
      examples(
        "run --open",
        "run benchmarks --filter parse",
        "run --scenario empty-chain --depth 1-4",
        "run --strategy ./my-lookup.ts,own-check --classes ./src/index.ts",
        "run --question has-method --runtime node,bun",
      ),
    )
    .action(withPaths(runCommand));

  withDeclaredFlags(
    program.command("gate").description("measure the working tree against a git revision, and fail on a slowdown"),
  )
    .argument("[paths...]", OPTIONS.files.help)
    .option("--open", "open the report in a browser")
    .addHelpText(
      "after",
      examples("gate", "gate benchmarks", "gate --base HEAD --strategy ./my-lookup.ts", "gate --base main --shard 1/4"),
    )
    .action(withPaths(gateCommand));

  withDeclaredFlags(program.command("check").description("try strategies on every trait, without timing"))
    .option("--replay <files...>", "run saved programs, or a folder of them; exit 1 while one still fails")
    .addHelpText(
      "after",
      examples("check", "check --strategy ./my-lookup.ts", "check --replay out/check/my-lookup.symbols.mjs"),
    )
    .action(interruptible(checkCommand));

  program
    .command("report")
    .description("render saved results; several files make a history")
    .argument("<files...>", "results.json or gate.json files")
    .option("--format <name>", `${FORMAT_NAMES.join(", ")} (default: by the extension of --out, or html)`)
    .option("--out <file>", "where to write (default: out/report.html for html, standard output for the rest)")
    .option("--open", "open the file")
    .addHelpText(
      "after",
      examples("report out/results.json --format markdown", "report monday.json friday.json --out history.html"),
    )
    .action(exitingWith(reportCommand));

  program
    .command("merge")
    .description("join the results of shards; exit as the whole would")
    .argument("<files...>", "one file from each shard")
    .requiredOption("--out <file>", "the joined file")
    .option("--strict", "exit 3 when a gate is undecided, even if its shards had --no-strict")
    .option("--no-strict", "exit 0 when a gate is undecided")
    .option("--fail-on-untimed", "exit 3 when no shard of a gate timed a changed line")
    .addHelpText("after", examples("merge shard-*/gate.json --out gate.json"))
    .action(exitingWith(mergeCommand));

  withDeclaredFlags(program.command("list").description("list the questions, strategies and scenarios"))
    .option("--all", "show every question's strategies and scenarios")
    .option("--json", "print JSON")
    .addHelpText("after", examples("list", "list --question has-method --json"))
    .action(interruptible(listCommand));

  program
    .command("init")
    .description("write a config for the benchmarks that you have, or a starter strategy, overwriting nothing")
    .option("--question <name>", "the question that the starter answers (default: declaring-class)")
    .option("--workflow", "also write a GitHub workflow that runs the gate")
    .action(exitingWith(initCommand));
}

function tellOf(error: unknown): void {
  if (error instanceof InputError) console.error(`error: ${printable(error.message)}`);
  else if (isSystemError(error))
    console.error(`error: ${error.message}. Check that path, its permissions and the free disk space.`);
  else console.error("This is a fault in lookup-bench. Please report it.", error);
}

/** Gives the exit code. */
export async function runCommandLine(args: string[], surroundings: Surroundings): Promise<number> {
  let exitCode: number = EXIT.fine;
  let usageError: string | undefined;
  const program = new Command("lookup-bench")
    .description("Which way of finding a member in a class hierarchy is fastest, is it right, and did it get slower?")
    .version(ownManifest().version)
    .exitOverride()
    .configureOutput({
      outputError: (text) => {
        usageError = text
          .trim()
          .replace("\n", " ")
          .replace(/[^.?)]$/, "$&.");
      },
    })
    .addHelpText("after", examples("run", "run --help", "gate --base main"))
    .addHelpText(
      "after",
      "\nExit codes: 0 fine, 1 a regression or a failed strategy, 2 bad input,\n3 undecided or not compared, 130 interrupted.",
    );

  addCommands(program, args, surroundings, (code) => {
    exitCode = code;
  });

  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (surroundings.signal.aborted) {
      console.error("Interrupted before any round had ended. Nothing was written.");
      return EXIT.interrupted;
    }
    if (!(error instanceof CommanderError)) {
      tellOf(error);
      return EXIT.badInput;
    }
    const strays = program.commands.find((command) => command.name() === args[0])?.args ?? [];
    if (usageError)
      console.error([usageError, usageRemedy(error, args, strays), "See --help."].filter(Boolean).join(" "));
    return error.exitCode === 0 ? EXIT.fine : EXIT.badInput;
  }
}
