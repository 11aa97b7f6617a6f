import fc from "fast-check";
import { generateClass } from "../../questions/generate-classes.ts";

export const at = (items, index) => items[index % items.length];

/** Descriptions of a tree of classes. Each extends an earlier one, or nothing. */
export function classTrees(contents) {
  return fc.array(fc.record({ parent: fc.nat(), contents }), { minLength: 1, maxLength: 8 });
}

/** All have one name, as after minifying. */
export function buildClasses(tree, bodyOf = (_contents, _isRoot) => "") {
  const classes = [];
  for (const { parent, contents } of tree) {
    const base = at([undefined, ...classes, classes.at(-1)], parent);
    classes.push(generateClass("a", bodyOf(contents, base === undefined), base));
  }
  return classes;
}

export function define(owner, name, value) {
  Object.defineProperty(owner, name, { value, configurable: true, writable: true, enumerable: true });
}

export function toggle(owner, name) {
  if (Object.hasOwn(owner, name)) Reflect.deleteProperty(owner, name);
  else define(owner, name, () => "added");
}

/** Every query twice, for the caches, and with the changes between the two passes. */
export function twice(queries, changes = []) {
  const change = () => {
    for (const apply of changes) apply();
  };
  return { queries: [...queries, ...queries], changes: { [queries.length]: change } };
}
