import picocolors from "picocolors";

const { FORCE_COLOR, NO_COLOR, TERM } = process.env;

/** picocolors alone would also colour a file or a pipe, on Windows and wherever CI is set. */
export const colors = picocolors.createColors(
  FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : !NO_COLOR && process.stdout.isTTY === true && TERM !== "dumb",
);
