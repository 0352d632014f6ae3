/** One rung. It has one of `type` (a class's name), `tag`, `method` (a duck test) or `predicate`. */
export interface Case {
  readonly type?: string;
  /** A value of the row's `field`. */
  readonly tag?: string;
  readonly method?: string;
  /** The name of a function in the row's scope. */
  readonly predicate?: string;
  /** A further condition on the value `v`. */
  readonly guard?: string;
  /** The base class whose case runs first. The body sees its result as `base`. */
  readonly delegate?: string;
  /** Statements over `v` that return a number. */
  readonly body: string;
}

/** A workload, from which each contender writes the source of a function `run`. */
export interface Row {
  /** The names that the source may use. */
  readonly scope: Record<string, unknown>;
  /** Most specific first. */
  readonly cases: readonly Case[];
  readonly values: readonly unknown[];
  /** In place of cases, for what the peers have no word for: the source of each side. */
  readonly sources?: {
    readonly ladder: string;
    readonly generic: string;
    /** An object of handlers, where a person might write that. The faster of the two then counts. */
    readonly object?: string;
    /** Where `generic` is a set of operations: the same with separate generics. */
    readonly separate?: string;
  };
  /** The arguments of a call, if not just `v`. */
  readonly call?: string;
  /** Parameters after `v`. */
  readonly extra?: readonly string[];
  readonly field?: string;
  /** Each unregistered subclass with its base, for the peer that must be told. */
  readonly subclasses?: readonly (readonly [string, string])[];
  readonly recursive?: boolean;
  readonly child?: boolean;
  /** The handlers come from a plug-in. */
  readonly plugIn?: boolean;
  readonly asMethod?: boolean;
  /** One loop calls every contender, so that the engine can inline none of them. */
  readonly asCallback?: boolean;
  /** The same, where that loop is `map`, which passes three arguments. */
  readonly asMap?: boolean;
  /** Its own source makes an object at each call. */
  readonly allocates?: boolean;
  /** The mini entry can run its `sources`. */
  readonly suitsMini?: boolean;
  /** It uses `around` or `stack`, which a build to compare with may lack. */
  readonly wraps?: boolean;
  /** How many other generics the program makes first. */
  readonly after?: number;
  /** Each timing starts from a new instance. */
  readonly isCold?: boolean;
  /** The generic is an example's, made by the default build. */
  readonly isProgram?: boolean;
}

/** The real files that rows work on, by the name that Node resolves. */
export const FILES = [
  "@mdn/browser-compat-data",
  "mime-db/db.json",
  "acorn",
  "commonmark-spec/spec.txt",
] as const;

export type Read = (file: (typeof FILES)[number]) => string;
