// Reads plugins for the catalogue, on whichever runtimes can load them.

import { describeFiles, describeSomewhere, labelOf } from "../harness/inspecting/describe.ts";
import { isBrowser, type Runtime } from "../harness/launching/runtimes.ts";
import type { Session } from "../harness/session/session.ts";
import { InputError } from "../input/input-error.ts";
import type { Described, Reader } from "../plugins/description.ts";
import type { Origin } from "../plugins/plugin-ref.ts";

/** A module may export other classes to a browser, and then the runtimes are asked different queries. */
async function withBrowsersClasses(session: Session, runtimes: Runtime[], described: Described): Promise<Described> {
  const { ref, origin, loadsOnlyInBrowser } = described;
  const hasAskedFirst = loadsOnlyInBrowser || runtimes.every(isBrowser);
  const browsers = runtimes.filter(isBrowser).slice(hasAskedFirst ? 1 : 0);
  if (!ref.argument || browsers.length === 0) return described;
  type Scenario = { name: string; question: string; summary: string };
  const own = described.description as Scenario[];
  const scenarios = own.map((scenario) => ({ ...scenario }));
  for (const browser of browsers) {
    // If it does not load there, its cells will say so.
    const [there] = await describeFiles(session, browser, origin, [ref]).catch((error: unknown) =>
      error instanceof InputError ? [] : Promise.reject(error),
    );
    for (const { name, question, summary } of (there?.description ?? []) as Scenario[]) {
      const index = own.findIndex(
        (each) => each.name === name && each.question === question && each.summary !== summary,
      );
      if (scenarios[index]) scenarios[index].summary += ` On ${browser.name} they differ. ${summary}`;
    }
  }
  return { ...described, description: scenarios };
}

export function readerOf(session: Session, origin: Origin, runtimes: Runtime[] = []): Reader {
  return {
    origin,
    compiler: session.compiler,
    labelOf: (ref) => labelOf(origin, ref),
    describe: async (refs) => {
      // A page would run a script as its own library does.
      const able = refs.some(({ script }) => script) ? runtimes.filter((each) => !isBrowser(each)) : runtimes;
      const described = await describeSomewhere(session, able, origin, refs);
      return Promise.all(described.map((each) => withBrowsersClasses(session, runtimes, each)));
    },
  };
}
