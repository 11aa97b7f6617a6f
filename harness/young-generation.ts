/** Each of its two halves. One this small is touched all over during warm-up, and is collected many times in a round. */
export const SEMI_SPACE_MB = 4;
