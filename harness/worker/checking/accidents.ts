// What a lookup may do wrong beside its answer.
import type { Accident, Fault } from "../../protocol.ts";
import { platform } from "../platform.ts";
import { describeValue } from "./describe-value.ts";

/** It tells only of the accidents that it is to look for, and keeps the others from doing harm. */
export interface AccidentWatch {
  timesPrinted: () => number;
  /** Lets the event loop turn, and gives what nothing has handled since the last call. */
  strayError: () => Promise<Fault | undefined>;
  /** The same, after a wait for timers. */
  lateError: () => Promise<Fault | undefined>;
}

/** To be called before any plugin loads, since one may keep `console.log` for itself. */
export function watchAccidents(sought: Accident[], show?: (text: string) => void): AccidentWatch {
  let timesPrinted = 0;
  platform.divertPrinting((text) => {
    if (sought.includes("printing")) timesPrinted++;
    show?.(text());
  });
  const strays: string[] = [];
  platform.catchStrayErrors((error, isRejection) => {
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
  return {
    timesPrinted: () => timesPrinted,
    strayError,
    lateError: () => platform.finishPendingWork().then(strayError),
  };
}
