import { ownValue } from "../../lookup/chain.ts";
import { platform } from "./platform.ts";

const LONGEST = 160;

function nameOf(fn: object): string {
  const name = ownValue(fn, "name");
  return typeof name === "string" && name !== "" ? name : "(anonymous)";
}

/** Of any realm. */
function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";
}

function describeFully(value: unknown): string {
  if (typeof value === "function") return nameOf(value);
  if (isError(value)) return `${value.name}: ${value.message}`;
  if (typeof value === "object" && value !== null) {
    const type = ownValue(value, "constructor");
    if (typeof type === "function" && ownValue(type, "prototype") === value) return `${nameOf(type)}.prototype`;
  }
  return platform.inspect(value);
}

/** A short name for an argument or an answer, found without running its getters. */
export function describeValue(value: unknown): string {
  const text = describeFully(value).replace(/\s+/g, " ");
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}
