// With classes and the tags of one field nothing can tie, so a value's chain is simply the handlers
// for its tag and then those for its classes. That needs no resolver.
import { ensure } from "../collections.js";
import { CLASSES } from "../keys/classes.js";
import type { Field } from "../keys/fields.js";
import { entriesAt, type Layer } from "../record/layer.js";
import { OBJECT } from "../values/intrinsics.js";
import { ancestryOf, directClass } from "../values/links.js";
import { hasFields, typeOf } from "../values/reflect.js";
import { Chain } from "./chain.js";

/** Remembers the chain of each tag and each class. No edit to a prototype can outdate one. */
export class LookUp {
  // Engines find a string in an object faster than in a map, which mini's `tags` row needs.
  private readonly byName: Record<string, Chain | undefined> = Object.create(null);
  private byOtherTag: Map<unknown, Chain> | undefined = undefined;
  private readonly byType: Record<string, Chain | undefined> = {};
  /** By a prototype, the chain of its own class. By an ancestry, that of all its classes. */
  private byClass: WeakMap<object, Chain> | undefined = undefined;
  private readonly field: PropertyKey | undefined;

  constructor(
    private readonly layers: readonly Layer[],
    private readonly tags: Field | undefined,
    private readonly hasClasses: boolean,
  ) {
    this.field = tags?.path[0];
  }

  /** The handlers for a value's tag, if it has any. */
  forTag(value: unknown): Chain | undefined {
    const { field } = this;
    if (field === undefined || !hasFields(value)) return undefined;
    // Over many shapes, a field that is spelt out is read much faster.
    const tag = field === "type" ? value.type : field === "kind" ? value.kind : value[field];
    const known = typeof tag === "string" ? this.byName[tag] : this.byOtherTag?.get(tag);
    return known ?? this.learnTag(tag);
  }

  /** The tags that have no handler are endless, and are not remembered. */
  private learnTag(tag: unknown): Chain | undefined {
    const chain = new Chain(entriesAt(this.layers, this.tags!, tag));
    if (!chain.entries.length) return undefined;
    if (typeof tag === "string") this.byName[tag] = chain;
    else (this.byOtherTag ??= new Map()).set(tag, chain);
    return chain;
  }

  /** The handlers for a value's own class, which spares a walk up its prototypes. If it has none, those for all its classes. */
  forClass(value: unknown): Chain {
    if (!this.hasClasses || !hasFields(value)) return this.forType(value);
    const own: object | null = Object.getPrototypeOf(value);
    if (own === OBJECT && typeof value === "object" && !Array.isArray(value)) {
      return (this.byType.plain ??= this.chainOf(ancestryOf(value).classes));
    }
    const chain = own && (this.byClass?.get(own) ?? this.learnClass(own, [directClass(own)]));
    return chain?.entries.length ? chain : this.forAncestry(value);
  }

  /** All the handlers for a value that has this chain for its tag. */
  whole(value: unknown, tag: Chain | undefined): Chain {
    const type =
      this.hasClasses && hasFields(value) ? this.forAncestry(value) : this.forType(value);
    return tag ? (tag.withClass?.get(type) ?? join(tag, type)) : type;
  }

  /** For a primitive. Where there are only tags it serves every value, so that no prototype is read. */
  private forType(value: unknown): Chain {
    return (this.byType[typeOf(value)] ??= this.chainOf(
      this.hasClasses ? ancestryOf(value).classes : [],
    ));
  }

  private forAncestry(value: unknown): Chain {
    const ancestry = ancestryOf(value);
    return this.byClass?.get(ancestry) ?? this.learnClass(ancestry, ancestry.classes);
  }

  private learnClass(key: object, classes: readonly unknown[]): Chain {
    const chain = this.chainOf(classes);
    (this.byClass ??= new WeakMap()).set(key, chain);
    return chain;
  }

  private chainOf(classes: readonly unknown[]): Chain {
    return new Chain(classes.flatMap((identity) => entriesAt(this.layers, CLASSES, identity)));
  }
}

function join(tag: Chain, type: Chain): Chain {
  return ensure(
    (tag.withClass ??= new WeakMap()),
    type,
    () => new Chain(tag.entries.concat(type.entries)),
  );
}
