// Tags: the kind of each field, and the keys that are filed under it.
import { expected, refuse } from "../arguments.js";
import { OneForEach } from "../values/interning.js";
import { hasFields } from "../values/reflect.js";
import { show } from "../values/remarks.js";
import { hold } from "./held.js";
import type { Key, Kind } from "./key.js";

/** The fields that lead from a value to its tag. A plain field is a path of one. */
export type Path = readonly PropertyKey[];

const isIndex = (field: unknown): boolean =>
  typeof field === "number" && field >= 0 && field % 1 === 0;

/** An index and its text are one field. It is kept as the number, which engines read faster. */
function checkField(where: string, field: unknown): PropertyKey {
  if (typeof field === "symbol") return field;
  if (typeof field !== "string" && !isIndex(field)) {
    expected(where, "a string, a symbol or a whole number as the field", field);
  }
  const text = `${field}`;
  return isIndex(+text) && `${+text}` === text ? +text : text;
}

/** The kind of the tags at one path. */
export class Field implements Kind {
  readonly isSimple: boolean;
  readonly name: string;
  /** What the user holds for each tag, and the kinds of the paths that go on from this one. */
  readonly held = new OneForEach<object>();
  readonly longer = new OneForEach<Field>();

  constructor(
    readonly path: Path,
    /** Keeps that one alive, so that this one can be found again. */
    readonly shorter: Field | undefined,
  ) {
    this.isSimple = !shorter;
    this.name = path.map(String).join(".");
  }

  /** The label of the key for these tags. */
  labelFor(tags: readonly unknown[]): string {
    const steps = this.path.map(show).join(", ");
    return `tagged(${this.shorter ? `[${steps}]` : steps}, ${tags.map(show).join(", ")})`;
  }

  /** The value's tag, if it has the field, which may still hold `undefined`. */
  note(value: unknown): string | undefined {
    for (const field of this.path) {
      if (!hasFields(value) || !(field in value)) return undefined;
      value = value[field];
    }
    return `${this.name}: ${show(value)}`;
  }
}

const fields = /* @__PURE__ */ new OneForEach<Field>();

/** Checks a field or a path, and returns its kind. */
export function fieldOf(where: string, given: unknown): Field {
  let field: Field | undefined;
  for (const step of Array.isArray(given) ? given : [given]) {
    const [name, shorter] = [checkField(where, step), field];
    field = (shorter?.longer ?? fields).get(
      name,
      () => new Field([...(shorter?.path ?? []), name], shorter),
    );
  }
  return field ?? refuse(where, "the path is empty. Give it at least one field.");
}

/** The key for one tag. A table has many, so what a user would hold is made only when it is wanted. */
export class TagKey implements Key {
  private made?: object;

  constructor(
    readonly kind: Field,
    readonly answer: unknown,
  ) {}

  get label(): string {
    return this.kind.labelFor([this.answer]);
  }

  get held(): object {
    return (this.made ??= this.kind.held.get(this.answer, () => hold(this.label, () => [this])));
  }

  get identity(): object {
    return this.held;
  }
}
