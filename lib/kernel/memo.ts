import { isObjectType, typeOf } from "../values/reflect.js";
import { type FieldName, NULL } from "./keys.js";

/** Remembers one result for each tag, and one for each class or type of primitive. */
export class Memo<Result extends object> {
  // Engines find a string in an object faster than in a map, which mini's `tags` row needs.
  private readonly byName: Record<string, Result | undefined> = Object.create(null);
  private byOtherTag: Map<unknown, Result> | undefined = undefined;
  private readonly byType: Record<string, Result | undefined> = {};
  // An array's links, and a function's, may differ from those of another object with its prototype.
  private ofObjects: WeakMap<object, Result> | undefined = undefined;
  private ofArrays: WeakMap<object, Result> | undefined = undefined;
  private ofFunctions: WeakMap<object, Result> | undefined = undefined;

  constructor(
    private readonly field: FieldName | undefined,
    private readonly hasClasses: boolean,
    /** Gives nothing for a tag that has no handler. Such tags are endless, and are not remembered. */
    private readonly workOutTag: (tag: unknown) => Result | undefined,
    private readonly workOutClass: (value: unknown, prototype: object | null) => Result,
  ) {}

  forTag(value: unknown): Result | undefined {
    const { field } = this;
    if (field === undefined || !hasFields(value)) return undefined;
    // Over many shapes, a field that is spelt out is read much faster.
    const tag = field === "type" ? value.type : field === "kind" ? value.kind : value[field];
    const known = typeof tag === "string" ? this.byName[tag] : this.byOtherTag?.get(tag);
    return known ?? this.learnTag(tag);
  }

  private learnTag(tag: unknown): Result | undefined {
    const result = this.workOutTag(tag);
    if (!result) return undefined;
    if (typeof tag === "string") this.byName[tag] = result;
    else (this.byOtherTag ??= new Map()).set(tag, result);
    return result;
  }

  forClass(value: unknown): Result {
    // Where there are only tags, no prototype is read.
    if (!hasFields(value) || !this.hasClasses) {
      return (this.byType[typeOf(value)] ??= this.workOutClass(value, null));
    }
    let known: WeakMap<object, Result>;
    if (Array.isArray(value)) known = this.ofArrays ??= new WeakMap();
    else if (typeof value === "function") known = this.ofFunctions ??= new WeakMap();
    else known = this.ofObjects ??= new WeakMap();
    const prototype: object | null = Object.getPrototypeOf(value);
    let result = known.get(prototype ?? NULL);
    if (!result) known.set(prototype ?? NULL, (result = this.workOutClass(value, prototype)));
    return result;
  }
}

/** The first test settles most values, and spares them the making of a type's name. */
function hasFields(value: unknown): value is Record<FieldName, unknown> {
  return typeof value === "object" ? value !== null : isObjectType(typeOf(value));
}
