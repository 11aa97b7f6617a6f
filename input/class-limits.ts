export const MAX_CLASS_COUNT = 100_000;
/** Depth times class count, which is how many classes a start-up cell makes. */
export const MAX_CLASSES = 200_000;
