import { ABSENT } from "../keys/direct.js";
import { copies, inTurn } from "../values/copies.js";
import { isV8 } from "../values/engine.js";
import { OBJECT } from "../values/intrinsics.js";
import { isUnchanged } from "../values/links.js";
import { type Callable, chainFrom, hasFields } from "../values/reflect.js";
import { type Declaration, declarationsFrom, late } from "./declaration.js";
import { genericsOf } from "./overloads.js";
import { standingFor } from "./standing-for.js";

/** The generic for the receivers that have this chain. */
interface Found {
  readonly generic: Callable;
  readonly chain: readonly object[];
  /** The chain's first link, and whether only `Object.prototype` follows that. */
  readonly start: object;
  readonly isBase: boolean;
  readonly lateCount: number;
}

/** Finds the generic for a receiver. */
class Receivers {
  /** By the first object in a receiver's chain. */
  readonly known = new WeakMap<object, Found>();
  /** That of the method's own class, which spares a look-up. To hold a subclass's would keep it alive. */
  home: Found | undefined = undefined;

  constructor(
    private readonly own: Declaration,
    private readonly genericFor: (start: object) => Callable | undefined,
  ) {}

  find(receiver: unknown): Callable {
    const { own } = this;
    if (!hasFields(receiver)) this.refuse();
    const start: object = (!own.isStatic && Object.getPrototypeOf(receiver)) || receiver;
    let found = this.known.get(start);
    if (!found || found.lateCount !== late.count || !isUnchanged(found.chain)) {
      const generic = this.genericFor(start) ?? this.refuse();
      const chain = chainFrom(start);
      found = { generic, chain, start, isBase: chain[1] === OBJECT, lateCount: late.count };
      this.known.set(start, found);
      const declares = (link: object): boolean =>
        declarationsFrom(link, own.isStatic).flat().includes(own);
      if (declares(start) && !declares(chain[1] ?? OBJECT)) this.home = found;
    }
    return found.generic;
  }

  private refuse(): never {
    const { method, isStatic } = this.own;
    throw new TypeError(
      `${String(method)}: a dispatching method needs its receiver. Call it on its own ${isStatic ? "class" : "instance"}, or bind it.`,
    );
  }
}

// With a copy of its own, the `in` test shows V8 the receiver's shape. It then folds each prototype in
// a short chain to a constant, which more than halves the `decorated` row.
const methodFor = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(
    { server: 8, elsewhere: 16 },
    function (
      receivers: Receivers,
      startOf: (receiver: object) => object,
      absent: symbol,
      root: object,
      counter: typeof late,
      prefersApply: boolean,
    ) {
      "use strict";
      const parentOf = Object.getPrototypeOf;
      /** Whether the chain of a subclass is as it was. It gives up past two ancestors. */
      const goesOn = (second: object, chain: readonly object[]): boolean => {
        const third = parentOf(second);
        if (second !== chain[1] || third !== chain[2]) return false;
        return third === root || (chain[3] === root && parentOf(third) === root);
      };
      const knownFor = (receiver: object): Callable | undefined => {
        try {
          void (absent in receiver);
          const start = startOf(receiver);
          const second = parentOf(start);
          const { home } = receivers;
          const found = home?.start === start ? home : receivers.known.get(start);
          if (found?.lateCount !== counter.count) return undefined;
          const isAsItWas = second === root ? found.isBase : goesOn(second, found.chain);
          return isAsItWas ? found.generic : undefined;
        } catch {
          // It is no object, or a strict proxy.
          return undefined;
        }
      };
      return {
        method(this: object, first?: unknown): unknown {
          const generic = knownFor(this) ?? receivers.find(this);
          // V8 learns which function `apply` is called on, and can then inline it.
          return prefersApply || arguments.length !== 1
            ? generic.apply(this, arguments as never)
            : generic.call(this, first);
        },
      }.method as Callable;
    },
  ),
);

/** A method that dispatches among the overloads that its receiver's class can see. */
export function createDispatcher(own: Declaration, fallback: Callable): Callable {
  const receivers = new Receivers(own, genericsOf(own, fallback));
  const startOf = own.isStatic ? (type: object) => type : Object.getPrototypeOf;
  return standingFor(methodFor(receivers, startOf, ABSENT, OBJECT, late, isV8()), fallback);
}
