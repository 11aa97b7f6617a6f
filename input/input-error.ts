/** A mistake in usage or input. The message names the cause and the remedy, and is shown without a stack trace. */
export class InputError extends Error {
  override name = "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A file or a process failed, through no fault in our code. */
export function isSystemError(error: unknown): error is Error & { syscall: unknown } {
  return error instanceof Error && "syscall" in error;
}

/** Gives a fault of the user's as a value, for work that can go on without this part. */
export function orFault<Result>(work: Promise<Result>): Promise<Result | InputError> {
  return work.catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
}
