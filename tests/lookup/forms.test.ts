import { expect, test } from "vitest";
import { classSource, formsFor } from "../../lookup/programs/forms.ts";

const links = formsFor({ traits: [] }).filter(({ link }) => link);

test.each(links)("$link runs even below a parent that is frozen, and whose constructor is a getter", (form) => {
  const parent = 'class A { get ["constructor"]() {} } Object.freeze(A); Object.freeze(A.prototype);';
  const child = classSource(form, { name: "B", parent: "A", other: "A", members: [], methods: "" }).join("\n");
  expect(new Function(`"use strict"; ${parent} ${child} return new B();`)()).toBeTypeOf("object");
});
