export const ENGINE_NAMES = ["mitata", "benchmark"] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];
