// What only the workers that are not timed need.
export { cover } from "./inspecting/cover.ts";
export { profile } from "./inspecting/profile.ts";
export { tryTraits } from "./try-traits.ts";
