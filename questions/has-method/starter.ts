import { type CallIfPresent, defineStrategy } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<CallIfPresent>({
  name: "my-lookup",
  question: "has-method",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create: () => (target, name, absent) => {
    const member = Reflect.get(target, name);
    return typeof member === "function" ? member.call(target) : absent;
  },
});
