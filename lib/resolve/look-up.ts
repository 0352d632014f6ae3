// With classes and the tags of one field nothing can tie, so a value's handlers are simply those for
// its tag and then those for its classes. That needs no resolver.
import { CLASSES } from "../keys/classes.js";
import type { Field } from "../keys/fields.js";
import { entriesAt, type Layer } from "../record/layer.js";
import type { Entry } from "../record/record.js";
import { ByClass } from "../values/by-class.js";
import { hasFields, typeOf } from "../values/reflect.js";

/** The keys that a record has, where they are all of the kinds that a look-up can rank. */
export interface SimpleKeys {
  readonly layers: readonly Layer[];
  readonly tags: Field | undefined;
  readonly hasClasses: boolean;
}

/** Remembers what `make` gives for the handlers of each tag, and for those of each class. */
export class LookUp<Result extends object> {
  // Engines find a string in an object faster than in a map, which mini's `tags` row needs.
  private readonly byName: Record<string, Result | undefined> = Object.create(null);
  private byOtherTag: Map<unknown, Result> | undefined = undefined;
  private readonly byType: Record<string, Result | undefined> = {};
  /** Absent where there are only tags, so that no prototype is read. */
  private readonly byClass: ByClass<Result> | undefined;
  private readonly field: PropertyKey | undefined;

  constructor(
    readonly keys: SimpleKeys,
    private readonly make: (entries: readonly Entry[], value: unknown) => Result,
  ) {
    this.field = keys.tags?.path[0];
    const entriesOf = (identity: object): readonly Entry[] =>
      entriesAt(keys.layers, CLASSES, identity);
    this.byClass = keys.hasClasses
      ? new ByClass(
          (identity) => entriesOf(identity).length > 0,
          (classes, value) => make(classes.flatMap(entriesOf), value),
        )
      : undefined;
  }

  /** For a value's tag, if that has any handlers. */
  forTag(value: unknown): Result | undefined {
    const { field } = this;
    if (field === undefined || !hasFields(value)) return undefined;
    // Over many shapes, a field that is spelt out is read much faster.
    const tag = field === "type" ? value.type : field === "kind" ? value.kind : value[field];
    const known = typeof tag === "string" ? this.byName[tag] : this.byOtherTag?.get(tag);
    return known ?? this.learnTag(tag, value);
  }

  /** The tags that have no handler are endless, and are not remembered. */
  private learnTag(tag: unknown, value: unknown): Result | undefined {
    const entries = entriesAt(this.keys.layers, this.keys.tags!, tag);
    if (!entries.length) return undefined;
    const result = this.make(entries, value);
    if (typeof tag === "string") this.byName[tag] = result;
    else (this.byOtherTag ??= new Map()).set(tag, result);
    return result;
  }

  /** For a value's best class, and perhaps for those behind it too. */
  forClass(value: unknown): Result {
    const { byClass } = this;
    return byClass && hasFields(value) ? byClass.nearest(value) : this.forType(value);
  }

  forAllClasses(value: unknown): Result {
    const { byClass } = this;
    return byClass && hasFields(value) ? byClass.all(value) : this.forType(value);
  }

  private forType(value: unknown): Result {
    return (this.byType[typeOf(value)] ??= this.byClass?.all(value) ?? this.make([], value));
  }
}
