/** Bun and Deno run this worker too, and have only some of Node's means. */
export const IS_NODE: boolean = !process.versions.bun && !process.versions.deno;
