/** Why a ladder is reported without a suggestion. Each completes "No rewrite is offered:". */
const REASONS = {
  subject: "its subject is not a variable",
  topLevel: "it is not inside a function",
  script: "the file is not a plain module, so it has no way to import",
  imports: "the file's own import of singledispatch comes too late, or cannot be added to",
  fallThrough: "a case falls through into another, or shares its body with `default`",
  middle: "some paths return, and others go on to the code after it",
  longTail: "too much code would move into the fallback",
  jump: "it has a `break` or `continue` for a statement around it",
  pause: "it has an `await` or a `yield`",
  bound:
    "it uses something that cannot leave its function, such as `arguments`, `super` or a `#private` name",
  strictness: "moving it would take it out of strict mode, or out of a `with`",
  travels: "its function may be sent elsewhere as source text, where the generic would be missing",
  assigns: "it assigns to a variable that outlives it",
  changing: "it reads a variable that may change, or be unset, while it runs",
  declares: "a name that it declares is used elsewhere",
  tooMany: "its handlers would need too many parameters",
  wideTest: "a test reads more than the subject",
  types: "the handlers' types cannot be written from the syntax alone",
  narrowing: "its code may rely on narrowing that a handler would not get",
} as const;

/** Thrown, as a way out of the whole analysis. It is no `Error`, since it needs no stack. */
export class Refusal {
  constructor(readonly reason: string) {}
}

export function refuse(reason: keyof typeof REASONS): never {
  throw new Refusal(REASONS[reason]);
}
