// Numbers as people type them. Each reader gives the number, or else the value as it came for its schema to refuse.

const SECONDS_IN: Record<string, number> = { "": 1, ms: 0.001, s: 1, sec: 1, m: 60, min: 60, h: 3600 };

export function toNumber(value: unknown): unknown {
  return typeof value === "string" && /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(value) ? Number(value) : value;
}

/** `3,000`, `3_000`, `3 000` and `3k` are all 3000. `3.000` is not, since it may as well be 3. */
export function toWholeNumber(value: unknown): unknown {
  if (typeof value !== "string" || /\.\d{3}\s*$/.test(value)) return value;
  const text = value.trim();
  if (/^\d{1,3}([,_'\s]\d{3})+$/.test(text)) return Number(text.replace(/\D/g, ""));
  return /^\d+k$/i.test(text) ? 1000 * Number.parseInt(text, 10) : toNumber(text);
}

/** `90`, `90s` and `1.5m` are the same. */
export function toSeconds(value: unknown): unknown {
  const [, amount, unit = ""] = /^([\d.]+)\s*([a-z]*)$/.exec(String(value).trim().toLowerCase()) ?? [];
  const number = toNumber(amount);
  if (typeof value !== "string" || typeof number !== "number" || !Object.hasOwn(SECONDS_IN, unit))
    return toNumber(value);
  return number * (SECONDS_IN[unit] as number);
}

/** What is wrong with a number that has a separator which could mean two things, if it has one. */
export function separatorFault(value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  if (/\d,\d/.test(value))
    return "must have no comma: write a fraction with a point, as in 2.5, and thousands as in 2500";
  return /\d\.\d{3}(?!\d)/.test(value) ? "must have no point: write thousands as in 2500" : undefined;
}
