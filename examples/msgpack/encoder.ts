import { Nullish, PlainObject, singledispatch, TypedArray } from "singledispatch";
import * as formats from "./formats.js";
import { Writer } from "./writer.js";

/** Writes one value. Register a handler to teach it a class of your own. */
export const write = singledispatch<formats.Write>({ name: "write" })
  .register(Nullish, formats.writeNil)
  .register(Boolean, formats.writeBoolean)
  .register(Number, formats.writeNumber)
  .register(String, formats.writeString)
  .register(Uint8Array, formats.writeBinary)
  .register([TypedArray, DataView], formats.writeView)
  .register(Date, formats.writeTimestamp)
  .registerWith(
    Array,
    ({ self }) =>
      (items, out) =>
        formats.writeArray(items, out, self),
  )
  .registerWith(
    PlainObject,
    ({ self }) =>
      (record, out) =>
        formats.writeMap(record, out, self),
  );

export function encode(value: unknown, using: formats.Write = write): Uint8Array {
  const out = new Writer();
  using(value, out);
  return out.finish();
}
