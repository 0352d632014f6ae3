import { ensure } from "../ensure.js";
import { DuplicateHandlerError } from "../errors.js";
import { singledispatch } from "../generic/singledispatch.js";
import { HotPath } from "../hot-path/hot-path.js";
import { Subjects } from "../hot-path/subject.js";
import { findCandidates } from "../ranking/candidates.js";
import { activeGenerator } from "../settings/generator.js";
import { isObjectType, PROTOTYPE, type Question, TYPE } from "../values/questions.js";
import { type Callable, withSignature } from "../values/reflect.js";
import { lateMarks, marksByClass } from "./marks.js";

type Name = string | symbol;

/** The method is looked up at each call, so that an override is honoured. */
function handlerFor(method: Name): Callable {
  return (
    activeGenerator()?.methodCaller(method) ??
    function (this: unknown, ...args: unknown[]): unknown {
      return (this as Record<Name, Callable>)[method]!(...args);
    }
  );
}

/** Each class with overloads extends its base class's generic, so nothing reaches the base. */
function buildGeneric(
  home: object,
  name: Name,
  fallback: Callable,
  handlers: Map<Name, Callable>,
): Callable {
  let generic = singledispatch(fallback, { name: String(name) });
  for (const marks of marksByClass(home)) {
    const overloads = marks.filter(({ overload }) => overload?.of === name);
    if (overloads.length) generic = generic.extend();
    for (const { method, overload } of overloads) {
      const handler = ensure(handlers, method, () => handlerFor(method));
      for (const key of overload!.keys) {
        const other = generic.registry.get(key);
        if (other && other !== handler) {
          const [earlier] = [...handlers].find(([, one]) => one === other)!;
          const message = `${generic.name} has two overloads for one key in one class: ${String(earlier)} and ${String(method)}. Remove one.`;
          throw new DuplicateHandlerError(message, generic.name, key);
        }
        generic.register(key, handler);
      }
    }
  }
  return generic;
}

/** The receiver itself, as a question: a class, or an object that inherits nothing. */
const RECEIVER: Question = { read: (value) => value, weak: true, repeatable: true };

/**
 * A method that dispatches among the overloads that its receiver's class can see. That is two
 * dispatches: a hot path of its own picks the class's generic by the receiver.
 */
export function createDispatcher(name: Name, fallback: Callable, isStatic: boolean): Callable {
  const handlers = new Map<Name, Callable>();
  const noReceiver = {
    errorFor: () =>
      new TypeError(
        `${String(name)}: a dispatching method needs its receiver. Call it on an object, or bind it.`,
      ),
  };
  const path = new HotPath(
    Subjects.receiver,
    {
      tables: [lateMarks],
      find: findCandidates,
      decide(_shortlist, ask) {
        if (!isObjectType(ask(TYPE))) return noReceiver;
        const home = (!isStatic && ask(PROTOTYPE)) || ask(RECEIVER);
        return buildGeneric(home as object, name, fallback, handlers);
      },
    },
    true,
  );
  return withSignature(path.call, fallback);
}
