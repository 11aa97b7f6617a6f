import type { Failure } from "../protocol.ts";

export class CellFailure extends Error {
  readonly status: Failure["status"];

  constructor(status: Failure["status"], message: string) {
    super(message);
    this.status = status;
  }
}
