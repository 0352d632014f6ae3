// Gives the same object for the same arguments, and keeps neither them nor it alive.
import { ensure } from "../collections.js";
import { isObject, type Reference, weakly } from "./reflect.js";

/** The fewest entries at which those of collected objects are looked for. */
const FIRST_SWEEP = 64;

/** One object for each value of any type, which is compared as a `Map` does. */
export class OneForEach<Made extends object> {
  private readonly byObject = new WeakMap<object, Made>();
  private readonly byPrimitive = new Map<unknown, Reference<Made>>();
  private sweepAt = FIRST_SWEEP;

  get(value: unknown, make: () => Made): Made {
    if (isObject(value)) return ensure(this.byObject, value, make);
    let made = this.byPrimitive.get(value)?.deref();
    if (!made) {
      if (this.byPrimitive.size >= this.sweepAt) this.sweep();
      this.byPrimitive.set(value, weakly((made = make())));
    }
    return made;
  }

  /** Sweeping whenever the map has doubled needs no `FinalizationRegistry`. */
  private sweep(): void {
    const { byPrimitive } = this;
    byPrimitive.forEach((reference, value) => reference.deref() ?? byPrimitive.delete(value));
    this.sweepAt = 2 * byPrimitive.size + FIRST_SWEEP;
  }
}

/** One object for each list of objects. It is a tree of weak maps, with a level for each item. */
export class OneForEachList<Made> {
  made: Made | undefined = undefined;
  longer: WeakMap<object, OneForEachList<Made>> | undefined = undefined;

  get(list: readonly object[], make: () => Made): Made {
    const end = list.reduce<OneForEachList<Made>>(
      (node, item) => ensure((node.longer ??= new WeakMap()), item, () => new OneForEachList()),
      this,
    );
    return (end.made ??= make());
  }
}
