// The question of a strategy or scenario that names none.
import type { MemberName } from "./chain.ts";
import type { Signature } from "./signatures.ts";

export const DEFAULT_QUESTION = "declaring-class";

export type FindDeclaringClass = (start: object, name: MemberName, params?: Signature) => object | null;
