import { distinct } from "../../input/collections.ts";
import type { Session } from "../session/session.ts";

const SECONDS_BETWEEN_LINES = 5;

/** Counts the work as under way until it settles. `doing` says where it has got to. */
type Track = <Result>(doing: () => string, work: Promise<Result>) => Promise<Result>;

/** Tells the watcher now and then what is being checked, even while a worker hangs. */
export async function withProgressLines<Result>(
  session: Session,
  total: number,
  work: (track: Track) => Promise<Result>,
): Promise<Result> {
  const underWay = new Set<() => string>();
  let done = 0;
  let seconds = 0;
  const timer = setInterval(() => {
    seconds += SECONDS_BETWEEN_LINES;
    const doing = distinct([...underWay].map((describe) => describe())).join(" and ");
    const share = total > 1 ? `, ${done} of ${total} done` : "";
    session.watcher({ step: "searching", detail: `Checking ${doing} (${seconds} s${share}).` });
  }, 1000 * SECONDS_BETWEEN_LINES);
  try {
    return await work((doing, one) => {
      underWay.add(doing);
      return one.finally(() => {
        underWay.delete(doing);
        done++;
      });
    });
  } finally {
    clearInterval(timer);
  }
}
