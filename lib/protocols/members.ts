// Whether a value has a method or a property that a protocol lists.
import { copies, inTurn } from "../values/copies.js";
import { OBJECT } from "../values/intrinsics.js";
import { hasFields } from "../values/reflect.js";

type Fields = Record<PropertyKey, unknown>;

export interface Member {
  readonly name: PropertyKey;
  /** A method must be `in` the value, and be a function when it is read. A property is never read. */
  readonly isMethod: boolean;
  /** Whether the `in` is left out, as `await` leaves it out for `then`. */
  readonly isOnlyRead?: boolean;
}

/** The `in` goes first, so that a proxy which answers every name, or refuses unknown ones, has no method. */
export function has(value: unknown, { name, isMethod, isOnlyRead }: Member): boolean {
  // `await` also takes no primitive for a promise, whatever its wrapper has.
  if (isOnlyRead ? !hasFields(value) : !(name in Object(value))) return false;
  return !isMethod || typeof (value as Fields)[name] === "function";
}

/** `has` for objects. With a copy of its own it sees few shapes: a third of Chromium's `protocols` row. */
const testers = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(
    48,
    (name: PropertyKey, isMethod: boolean, isOnlyRead?: boolean) => (value: Fields) =>
      (isOnlyRead || name in value) && (!isMethod || typeof value[name] === "function"),
  ),
);

export function testFor({ name, isMethod, isOnlyRead }: Member): (value: never) => boolean {
  return testers(name, isMethod, isOnlyRead);
}

/** `has` for objects, as an expression for generated code. */
export function sourceFor(member: Member, bind: (constant: unknown) => string): string {
  const name = bind(member.name);
  const tests = [
    !member.isOnlyRead && `${name} in value`,
    member.isMethod && `typeof value[${name}]==="function"`,
  ];
  return tests.filter(Boolean).join("&&");
}

// Unlike a property descriptor, this finds an accessor without allocating.
const { __lookupGetter__: getterOf } = OBJECT as Record<string, (name: PropertyKey) => unknown>;

/** Whether a prototype has the member. Its getter is for instances, so it is not run, and counts. */
export function provides(prototype: object, { name, isMethod }: Member): boolean {
  if (!(name in prototype)) return false;
  return (
    !isMethod ||
    !!getterOf!.call(prototype, name) ||
    typeof (prototype as Fields)[name] === "function"
  );
}
