export { DuplicateHandlerError, NoHandlerError } from "../errors/shared.js";
export { Nullish, PlainObject } from "../keys/classes.js";
export type { MiniGeneric } from "../types/generic.js";
export type { MiniHandles as Handles } from "../types/handles.js";
export { singledispatch } from "./singledispatch.js";
export type { On, ResultByTag } from "../types/signatures.js";
