export { DuplicateHandlerError, NoHandlerError } from "../errors.js";
export { Nullish } from "../keys/nullish.js";
export { PlainObject } from "../keys/plain-object.js";
export type { MiniGeneric } from "../types/mini.js";
export { singledispatch } from "./singledispatch.js";
