// docs/which-lookup.md, from the same advice as the terminal and the report give.

import { adviceOf, advisedIn, byRuntime } from "../../reports/advice/advice.ts";
import { downsides } from "../../reports/advice/phrases.ts";
import { codeSpan, escaped } from "../../reports/formats/markdown-syntax.ts";
import { overviewTable } from "../../reports/tables/overview-table.ts";
import { ROUGH_LEGEND } from "../../reports/text/marks.ts";
import { gistOf } from "../../reports/text/names.ts";
import { describeMachine } from "../../results/machines.ts";
import type { Results } from "../../results/schema.ts";
import { catchesOf } from "../../results/traits.ts";

function tableOf(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** As the report's overview has them, fastest first. */
function figuresOf(results: Results, question: string): Map<string, { ns: string; ms: string }> {
  const rows = byRuntime(results, question).flatMap((cells) => overviewTable(results, cells).rows);
  return new Map(rows.map(([strategy = "", ns = "", , ms = ""]) => [strategy, { ns, ms }]));
}

function adviceRows(results: Results): string[][] {
  return adviceOf(results).map(({ question, summary, paragraphs }) => {
    const figures = figuresOf(results, question);
    const describe = (strategy: string, unit: "ns" | "ms", ties: string[] = []): string => {
      const drawback = downsides(results, { question, strategy });
      const words = `${figures.get(strategy)?.[unit]} ${unit}: ${gistOf(results, { question, strategy })}${drawback && `, but ${drawback}`}`;
      return `${codeSpan(strategy)}, ${escaped(words)}${ties.map((tie) => `. Or ${codeSpan(tie)}`).join("")}`;
    };
    const [hot, once] = ["hot", "once"].map(
      (occasion) => paragraphs.find(({ pick }) => pick?.occasion === occasion)?.pick,
    );
    return [
      `${escaped(summary)} (${codeSpan(question)})`,
      hot ? describe(hot.use, "ns", hot.ties) : "",
      hot?.faster ? describe(hot.faster, "ns") : "",
      once ? describe(once.use, "ms", once.ties) : "",
    ];
  });
}

function peerRows(results: Results): string[][] {
  return adviceOf(results).flatMap((advice) => {
    const { question } = advice;
    const isLibrary = (name: string): boolean =>
      results.strategies.some((each) => each.question === question && each.name === name && each.isOwn);
    const advised = advisedIn(advice);
    return [...figuresOf(results, question)]
      .filter(([strategy]) => isLibrary(strategy) || advised.includes(strategy))
      .map(([strategy, { ns, ms }], index) => [
        index === 0 ? codeSpan(question) : "",
        isLibrary(strategy) ? escaped(strategy) : codeSpan(strategy),
        escaped(ns),
        escaped(ms),
        catchesOf(results, { question, strategy }).join(", "),
      ]);
  });
}

/** `runs` have one question each. */
export function whichLookupPage(runs: Results[], peers: Results): string {
  const { environment } = peers;
  return `# Which lookup should I use?

\`\`\`sh
npm run bench -- --question list-methods   # the advice for one question, on your machine
npm run which-lookup                       # measures them all, and writes this page
\`\`\`

The advice is the fastest of the strategies that get the least wrong. A cache is often faster still, and misses a class that
changes after its first lookup, as under a mock or a polyfill. If yours never change, take the faster one. Each strategy is
[one short file](../strategies).

Nanoseconds are for a typical warm lookup, and milliseconds for a starting program that looks up 2,000 classes once each. They
are from ${describeMachine(environment)}, with Node ${environment.runtimes[0]?.version}. ${escaped(ROUGH_LEGEND)}

${tableOf(["question", "for a hot path", "faster, with a drawback", "for one lookup of each class"], runs.flatMap(adviceRows))}

## Published libraries

\`npm run peers\` times their own code through [thin adapters](../examples/peers), at the versions in
[package.json](../package.json), and with 500 classes at start-up. Our strategies are in \`code type\`.

${tableOf(["question", "lookup", "warm, ns", "start-up, ms", "[traits](check.md#traits-and-limits) that it gets wrong"], peerRows(peers))}

A trait is a rule of our question, which a library may never have promised. For example, our metadata follows the link between
constructors, and some libraries that between prototypes. \`node dist/cli.js check --config examples/peers/lookup-bench.config.ts\`
saves a program for each failure. Some libraries also do more than the question asks: sinon's descriptor says whether the
property is the object's own, and class-validator tries every registered class on each lookup.
`;
}
