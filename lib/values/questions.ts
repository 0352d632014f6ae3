import { OBJECT } from "./intrinsics.js";
import { type BareLink, linksFrom, wrappedType } from "./links.js";
import { identityOf } from "./realms.js";
import { isObjectType, MAX_DEPTH, typeOf } from "./reflect.js";

/**
 * One fact about a value. The resolver learns about a value only by asking questions, so two
 * values that give the same answers get the same handler: that is all the cache relies on.
 */
export interface Question {
  readonly read: (value: never) => unknown;
  /** Only the truthiness of the answer counts. */
  readonly yesOrNo?: boolean;
  /** The answer is a prototype or nothing, and the cache must hold it weakly. */
  readonly weak?: boolean;
  /** Asking it runs no guard, hook or getter, so a call may ask it twice. */
  readonly repeatable?: boolean;
  /** The fields that `read` follows, if it reads a tag. */
  readonly path?: readonly PropertyKey[];
  /** `read` as an expression over `value`, for generated code. `bind` names a constant. */
  readonly source?: (bind: (constant: unknown) => string) => string;
}

/** The answers that matter, where a question has endless others, as a tag does. */
export interface Choices {
  has(answer: unknown): boolean;
  all(): unknown[];
}

/** Asks a question about the value at hand. Any answer outside `choices` comes back as `OTHER`. */
export type Ask = (question: Question, choices?: Choices) => unknown;

export const OTHER = {};

/** A name that no object has. */
export const ABSENT = /* @__PURE__ */ Symbol();

export const TYPE: Question = { read: typeOf, repeatable: true };

export const PROTOTYPE: Question = {
  read: Object.getPrototypeOf,
  weak: true,
  repeatable: true,
};

const IS_ARRAY: Question = { read: Array.isArray, yesOrNo: true, repeatable: true };

/** A link, and how far from the value it is. The root, `Object.prototype`, has `MAX_DEPTH`. */
export interface Link extends BareLink {
  readonly depth: number;
}

export function linksOf(ask: Ask): Link[] {
  const type = ask(TYPE);
  const prototype = isObjectType(type) ? (ask(PROTOTYPE) as object | null) : null;
  return linksFrom(type, prototype, () => ask(IS_ARRAY)).map(({ prototype, identity }, index) => ({
    prototype,
    identity,
    depth: identityOf(prototype ?? identity!) === OBJECT ? MAX_DEPTH : index,
  }));
}

/** Asks a real value, each question at most once. */
export function askValue(value: unknown): Ask {
  const answers = new Map<Question, unknown>();
  return (question) => {
    const { read } = question;
    if (!answers.has(question)) answers.set(question, read(value as never));
    return answers.get(question);
  };
}

/** Asks an imagined value, of which only the type, the prototype and `more` are known. */
export function imagine(type: string, prototype?: object | null, more?: [Question, unknown]): Ask {
  return (question) => {
    if (question === TYPE) return type;
    if (question === PROTOTYPE) return prototype;
    return question === more?.[0] ? more[1] : !question.yesOrNo && OTHER;
  };
}

/** Asks an imagined direct instance of the class with this prototype. */
export function imagineInstance(prototype: object): Ask {
  return imagine(wrappedType(identityOf(prototype)) ?? "object", prototype);
}
