/** Why a ladder gets no rewrite, and what to do about it. Each completes "No rewrite is offered:". */
const REASONS = {
  // The function cannot become a generic.
  partOfFunction:
    "it is not all of a top-level function, with a parameter as its subject. Move it into one",
  notPlain:
    "its function is `async`, generic, overloaded or used as an object, or has more than four plain parameters. Rewrite it by hand",
  script: "the file is not a plain module, so it has no way to import. Move the ladder into one",
  lateImport: "the file's own import of singledispatch comes too late. Move that up",
  calledEarly:
    "the file may call its function before a `const` there would be set. Move the function above its first use",
  // The rungs cannot become handlers.
  noKey: "one of its tests has no exact key. Give that test a name, such as `isFoo`",
  order: "its keys would rank in another order. Put predicates first, then tags, then subclasses",
  fallThrough:
    "a case falls through into another, or shares its body with `default`. Give each case its own end",
  mixedEnds: "some paths return, and others go on to the code after it. Let every rung return",
  bound: "it uses `this`, `arguments` or `eval`. Pass what it needs as a parameter",
  declares: "a name that it declares is used elsewhere. Give each rung its own",
  comment: "a comment would be parted from its code. Move that comment into a rung, or remove it",
  // The result would not read better.
  lookUp: "it looks up constants or plain values, as a `switch` or an object does well. Leave it",
  groups:
    "few of its tags can be the entries of a table, so a `switch` shows them better. Leave it",
  longFallback: "too much code would move into the fallback. Move that code into a function",
  // The result might not compile.
  types: "the type of a parameter or of its result is not known. Annotate it",
  narrowedInRung:
    "a rung may rely on narrowing that its handler would not get. Test with a type predicate",
  narrowedInFallback:
    "its last branch may rely on what the rungs rule out. Make that branch a rung",
  exhaustiveness:
    "it cannot tell whether the compiler checks it for missing cases. Add a `default`",
} as const;

/** Thrown, as a way out of the whole analysis. It is no `Error`, since it needs no stack. */
export class Refusal {
  constructor(readonly reason: string) {}
}

export function refuse(reason: keyof typeof REASONS): never {
  throw new Refusal(REASONS[reason]);
}
