// What a lookup may do wrong beside its answer.

import { describeValue } from "../../../../harness/worker/describe-value.ts";
import { platform } from "../../../../harness/worker/platform.ts";
import { keepAlive } from "../../../../harness/worker/vital-signs.ts";
import type { Accident, Fault } from "../../protocol.ts";

const LONGEST_WAIT_FOR_TIMERS_NS = 1.5e9;

/** It tells only of the accidents that it is to look for, and keeps the others from doing harm. */
export interface AccidentWatch {
  /** Called before a lookup. What it gives has afterwards the last text that this one printed, if an earlier one printed too. */
  printsAgain: () => () => string | undefined;
  /** Lets the event loop turn, and gives what nothing has handled since the last call. */
  strayError: () => Promise<Fault | undefined>;
  /** The same, after a wait for the timers that lookups have set. */
  lateError: () => Promise<Fault | undefined>;
}

/** To be called before any plugin loads, since one may keep `console.log` for itself. */
export function watchAccidents(sought: Accident[], show?: (text: string) => void): AccidentWatch {
  let timesPrinted = 0;
  let lastPrinted = (): string => "";
  platform.divertPrinting((text) => {
    if (sought.includes("printing")) timesPrinted++;
    lastPrinted = text;
    show?.(text());
  });
  const strays: string[] = [];
  platform.catchUnhandledErrors((error, isRejection) => {
    if (!sought.includes("rejection")) return;
    const thrown = describeValue(error);
    strays.push(isRejection ? `a promise that nothing handles, rejected with ${thrown}` : `a later throw of ${thrown}`);
  });
  const strayError = async (): Promise<Fault | undefined> => {
    await platform.turnEventLoop();
    const [actual] = strays.splice(0);
    if (actual === undefined) return undefined;
    return { kind: "rejection", input: "its lookups", expected: "no error after the answer", actual };
  };
  // A warning that is given once does no harm.
  let lookupsThatPrinted = 0;
  const printsAgain = (): (() => string | undefined) => {
    const before = timesPrinted;
    return () => {
      if (timesPrinted === before) return undefined;
      lookupsThatPrinted++;
      return lookupsThatPrinted > 1 ? lastPrinted() : undefined;
    };
  };
  const lateError = async (): Promise<Fault | undefined> => {
    const deadline = platform.wallNs() + (sought.includes("rejection") ? LONGEST_WAIT_FOR_TIMERS_NS : 0);
    while (strays.length === 0 && platform.wallNs() < deadline && (platform.hasPendingTimer?.() ?? true)) {
      keepAlive();
      await platform.finishPendingWork();
    }
    return strayError();
  };
  return { printsAgain, strayError, lateError };
}
