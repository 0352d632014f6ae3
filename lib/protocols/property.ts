import { copies, inTurn } from "../values/copies.js";
import { OBJECT } from "../values/intrinsics.js";
import type { Question } from "../values/questions.js";

type Members = Record<PropertyKey, unknown>;

/** A method or property that a protocol lists. */
export interface Property {
  readonly name: PropertyKey;
  readonly isMethod: boolean;
  /** An object has the member if it says yes to all of these. None of them runs a getter. */
  readonly questions: readonly Question[];
}

/** With a copy of its own, the test sees few shapes and one name: a third of Chromium's `protocols`. */
const testFor = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(48, (name: PropertyKey) => (value: Members) => name in value),
);

export function defineProperty(name: PropertyKey, isMethod: boolean): Property {
  // Unlike a property descriptor, these two find an accessor without allocating.
  const { __lookupGetter__, __lookupSetter__ } = OBJECT as Record<
    string,
    (name: PropertyKey) => unknown
  >;
  const isPresent: Question = {
    read: testFor(name),
    source: (bind) => `${bind(name)} in value`,
    yesOrNo: true,
    repeatable: true,
  };
  const isCallable: Question = {
    read: (value: Members) =>
      __lookupGetter__!.call(value, name) ||
      typeof value[name] === "function" ||
      __lookupSetter__!.call(value, name),
    yesOrNo: true,
    repeatable: true,
  };
  return { name, isMethod, questions: isMethod ? [isPresent, isCallable] : [isPresent] };
}
