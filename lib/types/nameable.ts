// The types that the compiler may write into a user's declarations, though nobody writes them by
// hand. A package that has been published names them, so none may go or change its meaning.

// A chain and its steps.
export type { Generic as NewGeneric, MiniGeneric as NewMiniGeneric } from "./generic.js";
export type { GenericWith, MiniGenericWith } from "./generic.js";
export type {
  Covers as CoversStep,
  Lacks as LacksStep,
  Table as TableStep,
  Used as UsedStep,
} from "./steps.js";

// What a function of the user's returns, where that depends on its own type parameters.
export type { AfterUse as StepsAfterUse, Stated as StatedSteps } from "./generic.js";
export type { NarrowedTo } from "./match.js";
export type { Portable as PortableShape } from "./portable.js";
export type { Declared as DeclaredSubject, WithValue as WithSubject } from "./signatures.js";
export type { Recorded as KeyStep, RecordedClass as ClassStep } from "./steps.js";

// The types of members and of the library's own functions, where one is exported by itself.
export type { CasesArgument, CheckedField as FieldArgument, Sure as SureCases } from "./cases.js";
export type { SingleDispatch } from "./create.js";
export type {
  Carries as ChainCarries,
  Checked as ExhaustiveCheck,
  Complaint as ChainComplaint,
  In as ByEntryPoint,
  MissingHandlersFor,
  PlugInArgument,
} from "./generic.js";
export type { HandlerArgument, KeyArgument, MiniKeyArgument } from "./key-argument.js";
export type { Class as AnyClass, Field as FieldOrPath, WithSymbolMethod } from "./keys.js";
export type {
  Handler as HandlerForKey,
  Signature as AnySignature,
  Wrap as AroundArgument,
  WrapAny as SharedAroundArgument,
} from "./signatures.js";
