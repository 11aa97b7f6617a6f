import { isBadUse } from "../../plugins/load/import-plugin.ts";
import type { Failure } from "../protocol.ts";
import { describeValue } from "./describe-value.ts";
import { platform } from "./platform.ts";

/** A fault that we have worded ourselves. */
export class CellFailure extends Error {
  readonly failure: Failure;

  constructor(
    status: Failure["status"],
    message: string,
    details: Pick<Failure, "culprit" | "stack" | "thrown" | "remedy"> = {},
  ) {
    super(message);
    this.failure = { status, message, ...details };
  }
}

export function stackOf(thrown: unknown): string | undefined {
  return thrown instanceof Error ? String(thrown.stack) : undefined;
}

/** The failure, if what was thrown only shows that this runtime is not Node. */
export function forLackOfNode(thrown: unknown): CellFailure | undefined {
  const part = platform.missingNodePart(thrown);
  return part === undefined
    ? undefined
    : new CellFailure("unsupported", `it needs Node's ${part}, which a browser lacks`);
}

function forUnknownExtension(thrown: unknown): CellFailure | undefined {
  const { message, code } = (thrown ?? {}) as { message?: unknown; code?: unknown };
  const [, extension = "", file] = /"(.*?)" for (.*)/.exec(String(message)) ?? [];
  if (code !== "ERR_UNKNOWN_FILE_EXTENSION" || file === undefined) return undefined;
  const remedy = /^\.[cm]?[jt]sx?$/i.test(extension)
    ? `needs its extension in lower case. Name it ${file.slice(0, -extension.length)}${extension.toLowerCase()}`
    : "is neither JavaScript nor TypeScript. Build it first, and import the output";
  return new CellFailure("error", `${file} ${remedy}`);
}

export function failureOf(error: unknown): Failure {
  const worded = error instanceof CellFailure ? error : (forLackOfNode(error) ?? forUnknownExtension(error));
  if (worded) return worded.failure;
  const { message, code } = (error ?? {}) as { message?: unknown; code?: unknown };
  if (isBadUse(error)) return { status: "error", message: String(message), stack: stackOf(error) };
  return {
    status: "error",
    message: typeof message === "string" ? message : `threw ${describeValue(error)}`,
    stack: stackOf(error),
    thrown: /MODULE_NOT_FOUND$|^ENOENT$/.test(String(code)) ? "missing module" : "other",
  };
}
