import { ensure } from "../collections.js";
import { wrappedType } from "./links.js";
import { identityOf } from "./realms.js";
import { typeOf } from "./reflect.js";

/**
 * One fact about a value. The resolver learns about a value only by asking questions, so two values
 * that give the same answers get the same handler. That is all the cache relies on, and since it
 * asks them again on each call, it is never stale.
 */
export interface Question {
  readonly read: (value: never) => unknown;
  /** Only the truthiness of the answer counts. */
  readonly yesOrNo?: boolean;
  /** Asking it runs no guard, hook or getter, so a call may ask it twice. */
  readonly repeatable?: boolean;
  /** Its answer for a class, given an empty instance. Without this, it needs a real value. */
  readonly ofClass?: (example: never) => unknown;
  /** Every object that inherits from this prototype answers yes, and every primitive no. */
  readonly prototype?: object;
  /** The fields that `read` follows, if it reads a tag. */
  readonly path?: readonly PropertyKey[];
  /** Makes a faster `read` for one plan, where the value is an object. */
  readonly forPlan?: () => (value: never) => unknown;
  /** `read` as an expression for generated code, where `value` is an object. `bind` names a constant. */
  readonly source?: (bind: (constant: unknown) => string) => string;
}

/** The answers that matter, where a question has endless others, as a tag does. */
export interface Choices {
  has(answer: unknown): boolean;
  all(): unknown[];
}

/** Asks a question about the value at hand. */
export type Ask = (question: Question) => unknown;

/** Stands for every answer that no key is filed under, where a question has endless ones. */
export const OTHER = {};

/** A question that looks only at the type and the prototypes of a value. */
export function aboutClass(read: Question["read"], yesOrNo = false): Question {
  return { read, yesOrNo, repeatable: true, ofClass: read };
}

export const TYPE: Question = /* @__PURE__ */ aboutClass(typeOf);

/** Asks a real value, each question at most once. */
export function askValue(value: unknown): Ask {
  // The answer is in a list, since it may be `undefined`.
  const answers = new Map<Question, [unknown]>();
  return (question) => {
    const { read } = question;
    return ensure(answers, question, (): [unknown] => [read(value as never)])[0];
  };
}

/** Asks about all values that have the type and the prototypes of an example. It runs no user's code. */
export function askClass(example: unknown): Ask {
  return ({ ofClass, yesOrNo }) => (ofClass ? ofClass(example as never) : !yesOrNo && OTHER);
}

/** An empty direct instance of the class with this prototype or, for a wrapper, a primitive. */
export function exampleOf(prototype: object): unknown {
  const type = wrappedType(identityOf(prototype));
  if (type === "bigint") return BigInt(0);
  const primitives = ["", 0, false, Symbol.iterator];
  return primitives.find((one) => typeof one === type) ?? Object.create(prototype);
}
