import fc from "fast-check";
import { expect, test } from "vitest";
import { controllerClass, controllerWith } from "../../questions/resolve-route/controllers.ts";
import { resolveRoute } from "../../questions/resolve-route/rule.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { at, define, twice } from "./random-classes.ts";

const FIELDS = ["news", "News", "article", "title"];
const sites = fc.array(fc.dictionary(fc.constantFrom(...FIELDS), fc.nat()), { minLength: 1, maxLength: 6 });
const paths = fc
  .array(fc.constantFrom(...FIELDS, "NEWS", "1105", "", "constructor", "__proto__", "handle"), { maxLength: 5 })
  .map((segments) => `/${segments.join("/")}`);

holdToReference(resolveRoute, (claims) =>
  fc.tuple(sites, fc.array(paths, { minLength: 8 })).map(([site, asked]) => {
    const controllers = site.map((fields) => controllerClass(Object.keys(fields))([]));
    // Routes may lead back, and a field may hold something that is no controller.
    for (const [index, fields] of site.entries()) {
      for (const [field, pick] of Object.entries(fields))
        define(controllers[index], field, at([null, "text", ...controllers, ...controllers], pick));
    }
    const changes = claims("mutation") ? [() => define(controllers[0], "article", controllerWith())] : [];
    return {
      setup: { root: controllers[0] },
      ...twice(
        asked.map((path) => [path]),
        changes,
      ),
    };
  }),
);

test("names match in any case, and inherited names are arguments", () => {
  const article = controllerWith();
  const root = controllerWith({ news: controllerWith({ article }) });
  const resolve = resolveRoute.reference({ root });
  expect(resolve("/NEWS/Article/1105").by).toBe(article);
  expect(resolve("/NEWS/Article/1105").args).toEqual(["1105"]);
  expect(resolve("/constructor/__proto__").args).toEqual(["constructor", "__proto__"]);
});
