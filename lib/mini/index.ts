export { DuplicateHandlerError, NoHandlerError } from "../errors/shared.js";
export { Nullish, PlainObject } from "../kernel/keys.js";
export type { MiniGeneric, MiniHandles as Handles } from "../types/generic.js";
export { singledispatch } from "./singledispatch.js";
export type { On, ResultByTag } from "../types/signatures.js";
