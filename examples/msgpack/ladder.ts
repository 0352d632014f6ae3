// The same handlers behind a hand-written ladder, to time the generic against.
import { Color, writeColor } from "./color.js";
import * as formats from "./formats.js";
import type { Writer } from "./writer.js";

export function ladder(value: unknown, out: Writer): void {
  if (typeof value === "string") formats.writeString(value, out);
  else if (typeof value === "boolean") formats.writeBoolean(value, out);
  else if (typeof value === "number") formats.writeNumber(value, out);
  else if (value === null || value === undefined) formats.writeNil(value, out);
  else if (Array.isArray(value)) formats.writeArray(value, out, ladder);
  else if (value instanceof Uint8Array) formats.writeBinary(value, out);
  else if (ArrayBuffer.isView(value)) formats.writeView(value, out);
  else if (value instanceof Date) formats.writeTimestamp(value, out);
  else if (value instanceof Color) writeColor(value, out);
  else formats.writeMap(value as Record<string, unknown>, out, ladder);
}
