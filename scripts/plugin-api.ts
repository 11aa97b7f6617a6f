export { declareSignature } from "../lookup/signatures.ts";
