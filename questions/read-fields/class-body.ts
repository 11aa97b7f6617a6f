/** The source of a class body with these fields and a `copyFieldsTo` for them. Each key is an expression. */
export function bodyWithFields(keys: string[], { isRoot }: { isRoot: boolean }): string {
  return [
    ...keys.map((key, index) => `[${key}] = ${index};`),
    "copyFieldsTo(record) {",
    isRoot ? "" : "super.copyFieldsTo(record);",
    ...keys.map((key) => `record[${key}] = this[${key}];`),
    "}",
  ].join("\n");
}
