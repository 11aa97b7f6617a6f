/** The source of a `copyFieldsTo` for these fields. Each key is an expression. */
export function copyingMethod(keys: string[], isRoot: boolean): string {
  const copies = keys.map((key) => `record[${key}] = this[${key}];`);
  return ["copyFieldsTo(record) {", ...(isRoot ? [] : ["super.copyFieldsTo(record);"]), ...copies, "}"].join(" ");
}

export function bodyWithFields(keys: string[], { isRoot }: { isRoot: boolean }): string {
  return [...keys.map((key, index) => `[${key}] = ${index};`), copyingMethod(keys, isRoot)].join("\n");
}
