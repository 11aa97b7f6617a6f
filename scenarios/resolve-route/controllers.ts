import type { Controller } from "../../questions/resolve-route/rule.ts";
import { generateClass } from "../generate-classes.ts";

/** A new class with these fields. The result makes an instance, and fills them in that order. */
export function controllerClass(fields: string[]): (values: unknown[]) => Controller {
  const declarations = fields.map((field) => `[${JSON.stringify(field)}];`).join("\n");
  const Class = generateClass("Controller", `${declarations} handle(args) { return { by: this, args }; }`);
  return (values) => {
    const controller = new Class() as Controller;
    for (const [index, field] of fields.entries()) Reflect.set(controller, field, values[index]);
    return controller;
  };
}

/** The only instance of a new class. */
export function controllerWith(fields: Record<string, unknown> = {}): Controller {
  return controllerClass(Object.keys(fields))(Object.values(fields));
}
