import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";
import exceptionDriven from "./exception-driven.ts";

export default {
  name: "exception-stackless",
  summary: "Catches errors with no stack trace, and is otherwise exception-driven.",
  create: (): FindDeclaringClass => {
    const find = exceptionDriven.create();
    return (start, name, params) => {
      const limit = Error.stackTraceLimit;
      Error.stackTraceLimit = 0;
      try {
        return find(start, name, params);
      } finally {
        Error.stackTraceLimit = limit;
      }
    };
  },
} satisfies Strategy;
