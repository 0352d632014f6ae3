/** Why a ladder gets no rewrite, and what to do about it. Each completes "No rewrite is offered:". */
const REASONS = {
  // It would not read better.
  partOfFunction:
    "it is neither a whole function nor one table of tags at the top of a named one. Move it into a function of its own",
  inlineTests:
    "more than one of its tests would stay an inline `when`. Give those tests names, such as `isFoo`",
  manyParameters: "its handlers would need over four parameters. Pass them in one object",
  preferences: "its order would take a long `prefer` to keep. Put its predicates above its classes",
  lookUp:
    "it mostly tells plain values apart, which a `switch` or an object does as well. Leave it",
  groups:
    "it mostly sorts tags into groups, or comments on them one by one, which a `switch` shows better. Leave it",
  rows: "without types its many tags cannot be the names of a table, so each would need its own `tagged`. Leave it",
  scratch: "a rung uses a variable of its function as its own. Declare that in the rung",
  farAway:
    "its code would move far from the function that has it. Move that function to the top level",
  longFallback: "too much code would move into the fallback. Move that code into a function",
  // It cannot move.
  subject:
    "its subject is not a parameter or a variable of its function. Move it into a function of the subject",
  script: "the file is not a plain module, so it has no way to import. Move the ladder into one",
  lateImport: "the file's own import of singledispatch comes too late. Move that up",
  calledEarly:
    "the file may call its function before a `const` there would be set. Move the function above its first use",
  strictness:
    "moving it would take it out of strict mode, or out of a `with`. Make the whole file strict",
  travels:
    "its function may be sent elsewhere as source text, where the generic would be missing. Leave it",
  fallThrough:
    "a case falls through into another, or shares its body with `default`. Give each case its own end",
  mixedEnds: "some paths return, and others go on to the code after it. Let every rung return",
  jump: "it has a `break` or `continue` for a statement around it. Return a result instead",
  pause: "it has an `await` or a `yield`. Move those into functions that the rungs call",
  bound:
    "it uses what cannot leave its function, such as `this`, `arguments` or a private member. Pass that in as a parameter",
  closure:
    "it uses a local function or type, or a variable of a function around its own. Move that to the top level",
  assigns: "it assigns to a variable that outlives it. Return the value instead",
  changing:
    "it reads a variable that may change, or be unset, while it runs. Copy that into a `const` first",
  declares: "a name that it declares is used elsewhere. Give each rung its own",
  directive:
    "a comment that instructs a tool would be parted from its code. Move that comment into a rung, or remove it",
  wideTest: "a test reads more than the subject. Move that part into the rung's body",
  // It might not compile.
  typeParameters:
    "its function is generic or `async`, which its handlers could not be. Move it into a plain function",
  resultType: "the type of its result is not known. Annotate it, or lint with type information",
  variableType:
    "the type of a variable that it uses is not known. Annotate it, or lint with type information",
  narrowedBefore:
    "it may rely on narrowing by the code above it. Move it into a function of its own",
  narrowedAfter: "the code after it may rely on its narrowing. Move that code into the rungs",
  narrowedInRung:
    "a rung may rely on narrowing that its handler would not get. Test with a type predicate",
  narrowedInFallback:
    "its last branch may rely on what the rungs rule out. Make that branch a rung",
  exhaustiveness:
    "it cannot tell whether the compiler checks it for missing cases. Add a `default`, or lint with type information",
} as const;

/** Thrown, as a way out of the whole analysis. It is no `Error`, since it needs no stack. */
export class Refusal {
  constructor(readonly reason: string) {}
}

export function refuse(reason: keyof typeof REASONS): never {
  throw new Refusal(REASONS[reason]);
}
