import fc from "fast-check";
import { expect, test } from "vitest";
import { bodyWithFields } from "../../questions/read-fields/class-body.ts";
import { readFields } from "../../questions/read-fields/rule.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { buildClasses, classTrees, twice } from "./random-classes.ts";

holdToReference(readFields, (claims) => {
  const keys = [
    ...['"id"', '"two words"', '"\\""', '"0"'],
    ...(claims("symbols") ? ["Symbol.iterator"] : []),
    ...(claims("special-names") ? ['"__proto__"', '"constructor"'] : []),
  ];
  return classTrees(fc.subarray(keys)).map((tree) => {
    const classes = buildClasses(tree, (fields, isRoot) => bodyWithFields(fields, { isRoot }));
    const instances = classes.map((type) => new type());
    const addField = () => Object.assign(instances[0], { extra: 1 });
    return twice(
      instances.map((instance) => [instance]),
      claims("fields") ? [addField] : [],
    );
  });
});

test("the record has the fields of every class, and no methods", () => {
  class Base {
    id = 1;
    save() {}
  }
  class User extends Base {
    name = "n";
  }
  expect(readFields.reference()(new User())).toStrictEqual({ id: 1, name: "n" });
});
