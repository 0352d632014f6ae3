export { DuplicateHandlerError, NoHandlerError } from "../errors/shared.js";
export { Nullish, PlainObject } from "../kernel/keys.js";
export type { MiniGeneric } from "../types/mini.js";
export { singledispatch } from "./singledispatch.js";
