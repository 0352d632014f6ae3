export { adapter } from "./protocols/adapter.js";
export { clearCaches } from "./record/changes.js";
export { type Configuration, configure } from "./hot-path/settings.js";
export { DispatchError, DuplicateHandlerError, NoHandlerError } from "./errors/shared.js";
export { AmbiguousDispatchError, ProtocolError } from "./errors/main.js";
export { singledispatch } from "./generic/singledispatch.js";
export { allOf } from "./keys/all-of.js";
export { boxed } from "./keys/boxed.js";
export { exact } from "./keys/exact.js";
export { literal } from "./keys/literal.js";
export { Nullish, PlainObject } from "./keys/classes.js";
export { subclassOf } from "./keys/subclass-of.js";
export { tagged } from "./keys/tagged.js";
export { TypedArray } from "./keys/typed-array.js";
export { when } from "./keys/when.js";
export { protocol, type ProtocolFactory } from "./protocols/create.js";
export { isInstance } from "./keys/is-instance.js";
export { isSubclass } from "./keys/is-subclass.js";
export type {
  Explanation,
  Generic,
  GenericOptions,
  RegisterOptions,
  Step,
} from "./types/generic.js";
export type {
  AllOf,
  Boxed,
  Exact,
  Guarded,
  Key,
  Literal,
  NullishKey,
  PlainObjectKey,
  Protocol,
  ProtocolOptions,
  SubclassOf,
  Tagged,
} from "./types/keys.js";
export type { Handles } from "./types/handles.js";
export type { By, On, ResultByTag } from "./types/signatures.js";
export type { MethodsOf } from "./types/instances.js";
export type * from "./types/nameable.js";
export type { Instance } from "./types/match.js";
