import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Writable } from "node:stream";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { Origin } from "../../plugins/plugin-ref.ts";
import { type Job, MESSAGE_MARK, type Message, type Setting } from "../protocol.ts";
import { killProcessTree, STARTS_OWN_GROUP } from "../session/processes.ts";
import type { Session } from "../session/session.ts";
import { citeSource } from "./cite-source.ts";
import { pinnedTo } from "./cpus.ts";
import { compilerFor, flagsWhenNotTimed, plugAndPlayFlags, type Runtime } from "./runtimes.ts";
import { WorkerHandle } from "./worker-handle.ts";

const MOST_PRINTED = 8_000_000;
const KEPT_STDERR = 4000;
// For a worker that has failed. After Ctrl-C, one may take until its timeout to finish the call that it is in.
const SECONDS_FOR_TEARDOWN = 1;
// Their worker starts faster, without the engines and the generator of programs.
const LIGHT_TASKS = ["describe", "verify", "time", "start-up"];
const TIMED_TASKS = ["time", "start-up", "engine", "profile"];

export function workerEnvironment(variables: Origin["variables"] = {}): NodeJS.ProcessEnv {
  // These would change what is measured without showing in the results, or slow every start.
  // Node puts the second back into an environment that merely lacks it.
  return {
    ...process.env,
    ...variables,
    NODE_OPTIONS: undefined,
    NODE_V8_COVERAGE: undefined,
    NODE_EXTRA_CA_CERTS: undefined,
  };
}

export interface Placement {
  cpu?: number;
  /** Other runtimes go without them. */
  nodeFlags?: string[];
}

/** A worker in a process of its own. */
export class WorkerProcess extends WorkerHandle {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #turns: Writable;
  readonly #compiler: Compiler;
  readonly #cwd: string;
  readonly #jobFile: string;
  readonly #setting: Setting;
  #unread = "";
  #stderr = "";
  #hasTeardown = false;
  #hasClosed = false;

  constructor(
    session: Session,
    runtime: Runtime,
    { cwd, imports, variables }: Origin,
    job: Job,
    { cpu, nodeFlags = [] }: Placement,
  ) {
    super(session);
    this.#cwd = cwd;
    this.#compiler = compilerFor(runtime, session.compiler);
    // A plugin that touches stdin makes it non-blocking, so where it can a worker waits on a pipe of its own.
    const turnPipe = runtime.kind === "node" ? 3 : 0;
    this.#jobFile = session.scratchPath(".json");
    this.#setting = { imports, compiledFolder: this.#compiler.folder, turnPipe };
    this.#writeJob(job);
    const [program, ...args] = [
      ...pinnedTo(cpu),
      runtime.executable,
      ...(TIMED_TASKS.includes(job.task) ? runtime.flags : flagsWhenNotTimed(runtime)),
      ...(runtime.kind === "node" ? nodeFlags : []),
      ...plugAndPlayFlags(runtime, cwd),
      join(PACKAGE_ROOT, "dist", LIGHT_TASKS.includes(job.task) ? "worker.cjs" : "worker-untimed.cjs"),
      this.#jobFile,
    ];
    this.#child = spawn(program as string, args, {
      cwd,
      env: workerEnvironment(variables),
      detached: STARTS_OWN_GROUP,
      stdio: new Array(Math.max(3, turnPipe + 1)).fill("pipe"),
    }) as ChildProcessWithoutNullStreams;
    session.guard(this.#child);
    this.#turns = this.#child.stdio[turnPipe] as Writable;
    this.#child.stdout.setEncoding("utf8").on("data", (text: string) => this.#read(text));
    this.#child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.#stderr = (this.#stderr + text).slice(-KEPT_STDERR);
      this.#countPrinted(text.length);
    });
    // Writing to a worker that has died is reported by "close".
    this.#turns.on("error", () => {});
    this.#child.on("error", (error) => this.fail("error", `the worker could not start: ${error.message}`));
    this.#child.on("close", (code, signal) => {
      this.#hasClosed = true;
      this.fail("error", this.#causeOfDeath(code, signal));
    });
  }

  protected async handle(message: Message): Promise<Message | undefined> {
    if (message.type === "failed")
      return { ...message, failure: await citeSource(this.#compiler, this.#cwd, message.failure) };
    if (message.type !== "compile") return message;
    await this.#compiler.compile(message.file);
    this.resume();
    return undefined;
  }

  resume(): void {
    this.#turns.write("\n");
  }

  /** For a worker whose last job told it to await another. */
  continueWith(job: Job): void {
    // To overwrite a file, ext4 first waits for the disk.
    unlinkSync(this.#jobFile);
    this.#writeJob(job);
    this.resume();
  }

  protected end(): void {
    if (!this.#hasTeardown || this.#hasClosed) {
      killProcessTree(this.#child);
      return;
    }
    const ended = this.#endAfterTeardown();
    this.session.atEnd(() => ended);
  }

  async #endAfterTeardown(): Promise<void> {
    const { signal, timeoutSeconds } = this.session;
    const seconds = signal.aborted ? timeoutSeconds : SECONDS_FOR_TEARDOWN;
    // One that waits for its turn leaves when the pipe closes. On Windows, Ctrl-C has reached it already.
    this.#turns.end();
    if (STARTS_OWN_GROUP) this.#child.kill("SIGTERM");
    await once(this.#child, "close", { signal: AbortSignal.timeout(Math.ceil(1000 * seconds)) }).catch(() => {});
    killProcessTree(this.#child);
  }

  #writeJob(job: Job): void {
    writeFileSync(this.#jobFile, JSON.stringify({ ...job, ...this.#setting }));
  }

  #read(text: string): void {
    const lines = (this.#unread + text).split("\n");
    this.#unread = lines.pop() as string;
    for (const line of lines) {
      const mark = line.lastIndexOf(MESSAGE_MARK);
      this.#countPrinted(mark < 0 ? line.length + 1 : mark);
      if (mark >= 0) this.#receive(line.slice(mark + MESSAGE_MARK.length));
    }
    if (this.#unread.length > MOST_PRINTED) this.#countPrinted(this.#unread.length);
  }

  #receive(json: string): void {
    try {
      const message: Message = JSON.parse(json);
      if (message.type === "has teardown") this.#hasTeardown = true;
      else this.deliver(message);
    } catch {
      this.fail("error", "what it printed garbled a message from its worker. Remove the printing");
    }
  }

  #countPrinted(characters: number): void {
    this.printed += characters;
    if (this.printed > MOST_PRINTED) this.fail("error", "it keeps printing. Remove the printing");
  }

  #causeOfDeath(code: number | null, signal: string | null): string {
    if (/out of memory|heap limit/i.test(this.#stderr))
      return "it ran out of memory. Look for a leak or an endless loop";
    const lastWords = this.#stderr.match(/^\w*error\b.*/im)?.[0];
    const death = signal === null ? `exited with code ${code}` : `was ended by ${signal}`;
    return `the process ${death}${lastWords ? ` (${lastWords}). Look for a missing await, or an error in a callback` : ". Look for a call to process.exit"}`;
  }
}
