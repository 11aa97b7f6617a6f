// What only the workers that are not timed need.

export { check } from "./checking/check.ts";
export { cover } from "./inspecting/cover.ts";
export { profile } from "./inspecting/profile.ts";
