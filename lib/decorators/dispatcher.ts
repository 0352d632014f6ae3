import { receiver } from "../hot-path/calls.js";
import { HotPath } from "../hot-path/hot-path.js";
import { copies, inTurn } from "../values/copies.js";
import { ABSENT, type Question, TYPE } from "../values/questions.js";
import { type Callable, isObjectType } from "../values/reflect.js";
import type { Declaration } from "./declaration.js";
import { lateDeclarations, markInUse, placesFrom } from "./homes.js";
import { genericsOf } from "./overloads.js";
import { standingFor } from "./standing-for.js";
import { isStranger } from "./strangers.js";

/** The receiver itself, as a question: a class, or an object that inherits nothing. */
const RECEIVER: Question = { read: (value) => value, weak: true, repeatable: true };

/**
 * With a copy of its own, the `in` test shows V8 the receiver's shape, and so its prototype. That
 * nearly halves the `decorated` row in Chromium.
 */
const prototypeReader = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(16, (absent: symbol) => (value: object): unknown => {
    try {
      return absent in value ? Reflect.getPrototypeOf(value) : Object.getPrototypeOf(value);
    } catch {
      return Object.getPrototypeOf(value);
    }
  }),
);

/**
 * A method that dispatches among the overloads that its receiver's class can see. That is two
 * dispatches: a hot path of its own picks the class's generic by the receiver.
 */
export function createDispatcher(
  own: Declaration,
  fallback: Callable,
  isStatic: boolean,
): Callable {
  const genericFor = genericsOf(own, fallback);
  const noReceiver = {
    errorFor: () =>
      new TypeError(
        `${String(own.method)}: a dispatching method needs its receiver. Call it on its own ${isStatic ? "class" : "instance"}, or bind it.`,
      ),
  };
  // Not `PROTOTYPE`, for which a plan may test with `instanceof`: any subclass may have overloads.
  const prototype: Question = { ...RECEIVER, read: prototypeReader(ABSENT) };
  const path = new HotPath({
    name: String(own.method),
    subject: receiver,
    isHeld: true,
    layers: [lateDeclarations],
    decide(_shortlist, ask) {
      if (!isObjectType(ask(TYPE))) return noReceiver;
      const start = ((!isStatic && ask(prototype)) || ask(RECEIVER)) as object;
      markInUse(start);
      const places = placesFrom(start);
      return isStranger(start, places, own, isStatic) ? noReceiver : genericFor(places);
    },
  });
  return standingFor(path.call, fallback);
}
