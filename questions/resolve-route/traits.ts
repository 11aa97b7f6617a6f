import type { Trait } from "../../lookup/question.ts";
import type { Workload } from "../../lookup/workload.ts";
import { addWatchedGetter } from "../watched-getter.ts";
import { controllerClass, controllerWith } from "./controllers.ts";
import type { Controller, ResolveRoute, Site } from "./rule.ts";

function visit(root: Controller, ...paths: string[]): Workload<ResolveRoute, Site> {
  return { setup: { root }, queries: paths.map((path) => [path]) };
}

function onNewsSite(...paths: string[]): Trait<ResolveRoute, Site>["cases"] {
  return paths.map((path) => ({
    input: `root.news.Article is a controller, and root.title is text; visit "${path}"`,
    build: () => visit(controllerWith({ title: "Home", news: controllerWith({ Article: controllerWith() }) }), path),
  }));
}

export const traits: Trait<ResolveRoute, Site>[] = [
  {
    name: "letter-case",
    summary: "Names match in any letter case, and arguments keep theirs.",
    downside: "minds letter case",
    cases: onNewsSite("/news/article/1105", "/NEWS/Article/MixedCase"),
  },
  {
    name: "special-names",
    summary: "Segments such as constructor and __proto__ are arguments, and not routes.",
    downside: "mishandles names such as constructor and __proto__",
    cases: onNewsSite("/constructor", "/__proto__/news", "/news/handle", "/news/toString/1"),
  },
  {
    name: "plain-values",
    summary: "A field that holds no controller is no route.",
    downside: "takes a plain value for a route",
    cases: onNewsSite("/title/length"),
  },
  {
    name: "slashes",
    summary: "Empty segments count for nothing.",
    downside: "mishandles empty segments",
    cases: onNewsSite("", "/", "news//article/"),
  },
  {
    name: "accessors",
    summary: "A getter is no route, and never runs.",
    downside: "runs getters",
    cases: [
      {
        input: 'root has an enumerable get g() { throw }; visit "/g"',
        build: () => {
          const root = controllerWith({ g: undefined });
          return { sideEffect: addWatchedGetter(root, "g"), ...visit(root, "/g") };
        },
      },
    ],
  },
  {
    name: "cycles",
    summary: "A route may lead back to an earlier controller.",
    downside: "fails on routes that lead back",
    cases: [
      {
        input: 'root.news.home is root; visit "/news/home/news/1"',
        build: () => {
          const news = controllerWith({ home: undefined });
          const root = controllerWith({ news });
          Reflect.set(news, "home", root);
          return visit(root, "/news/home/news/1");
        },
      },
    ],
  },
  {
    name: "fields",
    summary: "Two controllers of one class may have different routes.",
    downside: "takes all objects of a class to have the same routes",
    cases: [
      {
        input: 'root.a and root.b share a class, and only b.more holds a controller; visit "/a/more" and "/b/more"',
        build: () => {
          const makeSection = controllerClass(["more"]);
          const root = controllerWith({ a: makeSection([null]), b: makeSection([controllerWith()]) });
          return visit(root, "/a/more", "/b/more");
        },
      },
    ],
  },
  {
    name: "mutation",
    summary: "Answers follow a route that is added later.",
    downside: "misses a route that is added later",
    cases: [
      {
        input: 'visit "/news", add root.news, visit "/news"',
        build: () => {
          const root = controllerWith();
          return {
            ...visit(root, "/news", "/news"),
            changes: { 1: () => Reflect.set(root, "news", controllerWith()) },
          };
        },
      },
    ],
  },
];
