// What a worker needs only when it searches for inputs.
export { tryTraits } from "./try-traits.ts";
