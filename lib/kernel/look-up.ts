// With classes and the tags of one field nothing can tie, so the first key that matches wins.
import type { Signal } from "../types/generic.js";
import { isPlain, linksFrom } from "../values/links.js";
import { type Callable, isObjectType, typeOf } from "../values/reflect.js";
import { type Member, NULL, Nullish, PlainObject } from "./keys.js";
import { type Layer, stacksAt } from "./layer.js";
import type { Entry } from "./record.js";
import { merged } from "./stacks.js";

/** Finds the handler for a subject, or else the fallback if there is one. */
export type LookUp = (value: unknown) => Callable | undefined;

/** The identities of the keys that match a value, but for tags, best first. */
export function identitiesOf(value: unknown, prototype: object | null): unknown[] {
  const links = linksFrom(typeOf(value), prototype, () => Array.isArray(value));
  const identities: unknown[] = links.map(({ identity }) => identity);
  if (isPlain(links)) identities.splice(-1, 0, PlainObject);
  return links.length ? identities : value === null ? [NULL, Nullish] : [Nullish];
}

/**
 * Returns a look-up, and the function that makes it forget its answers. That is to be called before
 * the first use and after each change, with the field of the generic's tags.
 */
export function lookUpIn<M extends Member>(
  layers: readonly Layer<M>[],
  handlerOf: (entry: Entry<M>) => Callable,
  fallback: Callable | undefined,
  identityOfTag: (tag: unknown) => unknown,
): [LookUp, reset: (field?: PropertyKey) => void] {
  let field: PropertyKey | undefined;
  let hasClasses: boolean;
  // Engines find a string in an object faster than in a map, which mini's `tags` row needs.
  let byName: Record<string, Callable | undefined>;
  let byType: typeof byName;
  let byTag: Map<unknown, Callable>;
  // An array's links, and a function's, may differ from those of another object with its prototype.
  let byPrototype: WeakMap<object, Callable | undefined>[];
  /** The signals that those answers rest on. */
  let signals: Signal[];

  const reset = (given?: PropertyKey): void => {
    field = given;
    hasClasses = layers.some((layer) => layer.hasClasses);
    byName = Object.create(null);
    byType = {};
    byTag = new Map();
    byPrototype = [];
    signals = [];
  };

  const choose = (identities: unknown[]): Callable | undefined => {
    for (const identity of identities) {
      const stacks = stacksAt(layers, identity);
      for (const stack of stacks) {
        const { signal } = stack[0]!.request;
        if (signal && !signals.includes(signal)) signals.push(signal);
      }
      if (stacks.length) return handlerOf(merged(stacks)[0]!);
    }
    return undefined;
  };

  const forClass = (value: unknown, prototype: object | null): Callable | undefined =>
    choose(identitiesOf(value, prototype)) ?? fallback;

  const learnTag = (tag: unknown): Callable | undefined => {
    const handler = choose([identityOfTag(tag)]);
    // Tags that have no handler are endless, so they are not remembered.
    if (handler && typeof tag === "string") byName[tag] = handler;
    else if (handler) byTag.set(tag, handler);
    return handler;
  };

  // V8 inlines this only under 460 bytes of bytecode, which saves mini a seventh of each call.
  const lookUp = (value: unknown): Callable | undefined => {
    if (signals.length && signals.some((signal) => signal.aborted)) reset(field);
    const type = typeOf(value);
    let handler: Callable | undefined;
    if (!isObjectType(type)) return (byType[type] ??= forClass(value, null));
    if (field !== undefined) {
      const fields = value as Record<PropertyKey, unknown>;
      // Over many shapes, a field that is spelt out is read much faster.
      const tag = field === "type" ? fields.type : field === "kind" ? fields.kind : fields[field];
      handler = (typeof tag === "string" ? byName[tag] : byTag.get(tag)) ?? learnTag(tag);
    }
    if (handler || !hasClasses) return handler ?? fallback;
    const known = (byPrototype[Array.isArray(value) ? 1 : type === "object" ? 0 : 2] ??=
      new WeakMap());
    const prototype: object | null = Object.getPrototypeOf(value);
    handler = known.get(prototype ?? NULL);
    if (!handler) known.set(prototype ?? NULL, (handler = forClass(value, prototype)));
    return handler;
  };
  return [lookUp, reset];
}
