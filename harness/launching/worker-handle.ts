import type { Failure, Message } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { TICK_SECONDS } from "../session/session.ts";

const TICKS_PER_TIMEOUT = 20;

export type Reply<Type extends Message["type"]> = Extract<Message, { type: Type | "failed" }>;

/** One worker, seen from the coordinator. Whatever goes wrong with it arrives as a `failed` message. */
export abstract class WorkerHandle {
  /** How much its plugins have printed. */
  printed = 0;
  /** To be called when its heat has warmed up. The pages of one browser share it, and one call serves them all. */
  prepareForTurns: (() => void) | undefined;
  protected readonly session: Session;
  protected isStopped = false;
  /** The timeout runs only once this has settled. */
  protected started: Promise<void> = Promise.resolve();
  readonly #inbox: Message[] = [];
  #wake: (() => void) | undefined;

  constructor(session: Session) {
    session.signal.throwIfAborted();
    this.session = session;
    session.signal.addEventListener("abort", this.stop);
  }

  /** Lets it go on from where it waits. */
  abstract resume(): void;

  protected abstract end(): void;

  /** Does what a message asks of the coordinator. Gives what the caller is to see of it, if anything. */
  protected abstract handle(message: Message): Promise<Message | undefined>;

  async next<Type extends Message["type"]>(timeoutSeconds = this.session.timeoutSeconds): Promise<Reply<Type>> {
    const { signal, elapsedSeconds } = this.session;
    await this.started;
    for (;;) {
      signal.throwIfAborted();
      const message = this.#inbox.shift();
      if (message !== undefined) {
        const reply = message.type === "alive" ? undefined : await this.handle(message);
        if (reply) return reply as Reply<Type>;
        continue;
      }
      const deadline = elapsedSeconds() + timeoutSeconds;
      const timer = setInterval(
        () => {
          if (elapsedSeconds() >= deadline)
            this.fail("timeout", `no answer for ${timeoutSeconds} s. Look for an endless loop, or raise --timeout`);
        },
        1000 * Math.min(TICK_SECONDS, timeoutSeconds / TICKS_PER_TIMEOUT),
      );
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      clearInterval(timer);
    }
  }

  readonly stop = (): void => {
    this.#wake?.();
    if (this.isStopped) return;
    this.isStopped = true;
    this.session.signal.removeEventListener("abort", this.stop);
    this.end();
  };

  protected deliver(message: Message): void {
    this.#inbox.push(message);
    this.#wake?.();
  }

  fail(status: Failure["status"], message: string, page?: Failure["page"]): void {
    if (!this.isStopped) this.#inbox.push({ type: "failed", failure: { status, message, page } });
    this.stop();
  }
}
