import { readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join, sep } from "node:path";
import { json } from "node:stream/consumers";
import { InputError } from "../../../input/input-error.ts";
import { PACKAGE_ROOT } from "../../../plugins/package-root.ts";
import type { Origin, PluginRef } from "../../../plugins/plugin-ref.ts";
import type { Job, Message } from "../../protocol.ts";
import type { Session } from "../../session/session.ts";
import type { Runtime } from "../runtimes.ts";
import { WorkerHandle } from "../worker-handle.ts";
import { type Bundle, bundleForBrowser } from "./bundle.ts";
import { hostOf } from "./host.ts";
import type { Route } from "./server.ts";

const PAGE_NOT_OPENED = "the browser could not open its page. Look for a benchmark that exhausts the memory";
const PAGE_GONE = "its page crashed or left. Look for a leak, or for a change of location";

const SCRIPTS: Record<string, string> = { "worker.js": "worker-page.js", "engine.js": "benchmark-js-page.js" };

function pageFor(job: Job): string {
  const engine = job.task === "engine" ? '<script src="engine.js"></script>' : "";
  return `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>${engine}<script type="module" src="worker.js"></script>`;
}

/** A worker in a page of its own. */
export class WorkerPage extends WorkerHandle {
  readonly #job: Job;
  #bundles: (Bundle | InputError)[] = [];
  #replies = 0;
  #waiting: ServerResponse | undefined;
  #withdraw: (() => void) | undefined;
  #closePage: (() => Promise<void>) | undefined;

  constructor(session: Session, runtime: Runtime, origin: Origin, job: Job) {
    super(session);
    this.#job = job;
    this.started = this.#start(runtime, origin);
  }

  resume(): void {
    this.#waiting?.end();
  }

  protected end(): void {
    // Not before the page has gone, which would otherwise run on.
    void this.started
      .then(() => this.#closePage?.())
      .catch(() => {})
      .finally(() => this.#withdraw?.());
  }

  /** What a page loads is what its bundle holds. */
  protected async handle(message: Message): Promise<Message> {
    if (message.type !== "described" && message.type !== "verified") return message;
    return { ...message, trace: (this.#bundles[this.#replies++] as Bundle).trace };
  }

  async #start(runtime: Runtime, origin: Origin): Promise<void> {
    const host = hostOf(this.session);
    const shortened = (error: unknown): InputError => {
      if (!(error instanceof InputError)) throw error;
      return new InputError(error.message.replaceAll(origin.cwd + sep, ""));
    };
    const job = this.#job;
    const bundle = (refs: PluginRef[]): Promise<Bundle> =>
      job.replaced
        ? bundleForBrowser(this.session.compiler, origin, refs, true, job.replaced)
        : host.bundle(origin, refs, job.task === "start-up");
    const bundling = Promise.all(job.modules.map((refs) => bundle(refs).catch(shortened)));
    const [server, browser, bundles] = await Promise.all([host.server, host.browser(runtime), bundling]);
    this.#bundles = bundles;
    this.prepareForTurns = browser.pinPages;
    if (this.isStopped) return;
    const { url, remove } = server.add(this.#route);
    this.#withdraw = remove;
    this.#closePage = await browser.open(url).catch(() => void this.fail("error", PAGE_NOT_OPENED, "not opened"));
  }

  readonly #route: Route = (name, request, response) => {
    const serve = (type: string, text: string | Buffer): void =>
      void response.setHeader("Content-Type", `${type}; charset=utf-8`).end(text);
    const bundle = this.#bundles[Number(/^bundle-(\d+)\.js$/.exec(name)?.[1])];
    if (name === "") serve("text/html", pageFor(this.#job));
    else if (name === "job") serve("application/json", JSON.stringify(this.#job));
    else if (Object.hasOwn(SCRIPTS, name))
      serve("text/javascript", readFileSync(join(PACKAGE_ROOT, "dist", SCRIPTS[name] as string)));
    else if (bundle instanceof InputError) this.fail("error", bundle.message);
    else if (bundle) serve("text/javascript", bundle.code);
    else if (name === "lifeline") response.on("close", () => this.fail("error", PAGE_GONE, "lost"));
    else if (name === "messages" && request.method === "POST") {
      json(request).then(
        (body) => this.#receive(body as { message: Message; waits: boolean; printed: number }, response),
        () => response.destroy(),
      );
    } else response.writeHead(404).end();
  };

  #receive(
    { message, waits, printed }: { message: Message; waits: boolean; printed: number },
    response: ServerResponse,
  ): void {
    this.printed = printed;
    if (waits) this.#waiting = response;
    else response.end();
    this.deliver(message);
  }
}
