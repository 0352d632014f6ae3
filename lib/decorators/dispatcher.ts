import { HotPath } from "../hot-path/hot-path.js";
import { Subjects } from "../hot-path/subject.js";
import { searchIn } from "../ranking/candidates.js";
import { isObjectType, PROTOTYPE, type Question, TYPE } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import type { Declaration } from "./declaration.js";
import { lateDeclarations } from "./homes.js";
import { genericsOf } from "./overloads.js";
import { standingFor } from "./standing-for.js";

/** The receiver itself, as a question: a class, or an object that inherits nothing. */
const RECEIVER: Question = { read: (value) => value, weak: true, repeatable: true };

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
        `${String(own.method)}: a dispatching method needs its receiver. Call it on an object, or bind it.`,
      ),
  };
  const tables = [lateDeclarations];
  const path = new HotPath(
    Subjects.receiver,
    {
      tables,
      begin: () => searchIn(tables),
      decide(_shortlist, ask) {
        if (!isObjectType(ask(TYPE))) return noReceiver;
        return genericFor(((!isStatic && ask(PROTOTYPE)) || ask(RECEIVER)) as object);
      },
    },
    true,
  );
  return standingFor(path.call, fallback);
}
