import type { ZodError } from "zod";

/** The first thing that is wrong, as a phrase. Parse with `reportInput` for it to tell a missing key. */
export function explainIssue({ issues: [issue] }: ZodError): string {
  if (issue === undefined) return "it has the wrong shape";
  const key = `"${issue.path.join(".")}"`;
  if (issue.input === undefined) return `${key} is missing`;
  if (issue.code === "invalid_type") return `${key} must be of type ${issue.expected}`;
  return issue.message.startsWith("must") ? `${key} ${issue.message}` : `${key} is not valid (${issue.message})`;
}
