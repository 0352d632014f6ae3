// With classes and the tags of one field nothing can tie, so the first key that matches wins.
import { isPlain, linksFrom } from "../values/links.js";
import { type Callable, isObjectType, typeOf } from "../values/reflect.js";
import { type Member, NULL, Nullish, PlainObject } from "./keys.js";
import { isLive, type Layer, stacksAt } from "./layer.js";
import { type Entry, merged, type Stack } from "./stacks.js";

/** What has been worked out from some stacks. It holds while those that have a signal are live. */
interface Answer<Result> {
  readonly result: Result;
  readonly watched: readonly Stack[];
}

/** Finds the handler for a subject, or else the fallback if there is one. */
export type LookUp = (value: unknown) => Callable | undefined;

/** Remembers what `choose` makes of the keys that match a value, but for tags, given best first. */
export function byClass<Result>(
  choose: (identities: unknown[]) => Answer<Result>,
): (value: unknown) => Result {
  const byType: Record<string, Answer<Result>> = {};
  // An array's links, and a function's, may differ from those of another object with its prototype.
  const byPrototype: WeakMap<object, Answer<Result>>[] = [];
  return (value) => {
    const type = typeOf(value);
    const isArray = Array.isArray(value);
    const known =
      isObjectType(type) &&
      (byPrototype[isArray ? 1 : type === "object" ? 0 : 2] ??= new WeakMap());
    const prototype: object | null = known ? Object.getPrototypeOf(value) : null;
    let answer = known ? known.get(prototype ?? NULL) : byType[type];
    if (!answer?.watched.every(isLive)) {
      const links = linksFrom(type, prototype, () => isArray);
      const identities: unknown[] = links.map(({ identity }) => identity);
      if (isPlain(links)) identities.splice(-1, 0, PlainObject);
      answer = choose(links.length ? identities : type === "null" ? [NULL, Nullish] : [Nullish]);
      if (known) known.set(prototype ?? NULL, answer);
      else byType[type] = answer;
    }
    return answer.result;
  };
}

/** An object's tag. Over many shapes, a field that is spelt out is read much faster. */
export function tagOf(value: unknown, field: PropertyKey | undefined): unknown {
  const fields = value as Record<PropertyKey, unknown>;
  if (field === undefined || !isObjectType(typeOf(value))) return undefined;
  return field === "type" ? fields.type : field === "kind" ? fields.kind : fields[field];
}

/** A look-up among the keys that a generic has now. It must be dropped at the next change. */
export function lookUpIn<M extends Member>(
  layers: readonly Layer<M>[],
  handlerOf: (entry: Entry<M>) => Callable,
  fallback: Callable | undefined,
  field: PropertyKey | undefined,
  identityOfTag: (tag: unknown) => unknown,
): LookUp {
  const choose = (identities: unknown[]): Answer<Callable | undefined> => {
    let stacks: Stack<M>[] = [];
    for (const identity of identities) if (!stacks.length) stacks = stacksAt(layers, identity);
    const top = merged(stacks)[0];
    return {
      result: top && handlerOf(top),
      watched: stacks.filter((stack) => stack[0]!.request.signal),
    };
  };
  const forClass = layers.some(({ hasClasses }) => hasClasses) ? byClass(choose) : undefined;
  const byTag = new Map<unknown, Answer<Callable | undefined>>();
  return (value) => {
    const tag = tagOf(value, field);
    if (tag === undefined) return forClass?.(value) ?? fallback;
    let answer = byTag.get(tag);
    if (!answer?.watched.every(isLive)) {
      answer = choose([identityOfTag(tag)]);
      // Tags that have no handler are endless, so they are not remembered.
      if (answer.result) byTag.set(tag, answer);
    }
    return answer.result ?? forClass?.(value) ?? fallback;
  };
}
