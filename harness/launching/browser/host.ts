// What all the pages of one command share: the server, the browsers and the bundles.
import type { Origin, PluginRef } from "../../../plugins/plugin-ref.ts";
import type { Session } from "../../session/session.ts";
import type { Runtime } from "../runtimes.ts";
import { type Bundle, bundleForBrowser } from "./bundle.ts";
import { launchBrowser, type RunningBrowser } from "./launch.ts";
import { type Server, startServer } from "./server.ts";

class BrowserHost {
  readonly server: Promise<Server> = startServer();
  readonly #session: Session;
  readonly #browsers = new Map<string, Promise<RunningBrowser>>();
  readonly #bundles = new Map<string, Promise<Bundle>>();

  constructor(session: Session) {
    this.#session = session;
    session.atEnd(async () => (await this.server).close());
  }

  /** One that a cell has brought down is started again. */
  async browser(runtime: Runtime): Promise<RunningBrowser> {
    const earlier = this.#browsers.get(runtime.name);
    if (earlier && (await earlier).isConnected()) return earlier;
    this.#session.signal.throwIfAborted();
    if (this.#browsers.get(runtime.name) === earlier) {
      const launching = launchBrowser(this.#session, runtime);
      this.#browsers.set(runtime.name, launching);
      this.#session.atEnd(async () => (await launching).close());
    }
    return this.#browsers.get(runtime.name) as Promise<RunningBrowser>;
  }

  bundle(origin: Origin, refs: PluginRef[], isLazy: boolean): Promise<Bundle> {
    const key = JSON.stringify([origin, isLazy, refs.map(({ file, argument }) => [file, argument])]);
    if (!this.#bundles.has(key)) this.#bundles.set(key, bundleForBrowser(this.#session.compiler, origin, refs, isLazy));
    return this.#bundles.get(key) as Promise<Bundle>;
  }
}

const hosts = new WeakMap<AbortSignal, BrowserHost>();

export function hostOf(session: Session): BrowserHost {
  if (!hosts.has(session.signal)) hosts.set(session.signal, new BrowserHost(session));
  return hosts.get(session.signal) as BrowserHost;
}
