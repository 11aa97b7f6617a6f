import { platform } from "./platform.ts";

const HEARTBEAT_NS = 200e6;

let lastSent = platform.wallNs();

/** Tells slow work from a hang. */
export function keepAlive(): void {
  if (platform.wallNs() - lastSent < HEARTBEAT_NS) return;
  platform.send({ type: "alive" });
  lastSent = platform.wallNs();
}
