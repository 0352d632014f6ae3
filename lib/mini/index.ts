export { DuplicateHandlerError, NoHandlerError } from "../errors/shared.js";
export { Nullish, PlainObject } from "../kernel/keys.js";
export type { MiniGeneric } from "../types/generic.js";
export { singledispatch } from "./singledispatch.js";
