// The formats of the MessagePack specification. Each value takes the shortest one that holds it.
import { Writer } from "./writer.js";

export type Write = (value: unknown, out: Writer) => void;

/** Writes a marker and a number, of the narrowest of `sizes`. The markers run up from `first`. */
function sized(out: Writer, first: number, sizes: number[], value: number): void {
  const magnitude = value < 0 ? -2 * value - 1 : value;
  const index = sizes.findIndex((size) => magnitude < 256 ** size);
  out.integer(first + index).integer(value, sizes[index]);
}

export function writeNil(_value: null | undefined, out: Writer): void {
  out.integer(0xc0);
}

export function writeBoolean(value: boolean, out: Writer): void {
  out.integer(value ? 0xc3 : 0xc2);
}

export function writeNumber(value: number, out: Writer): void {
  if (!Number.isSafeInteger(value)) out.integer(0xcb).float(value);
  else if (value >= -32 && value < 128) out.integer(value);
  else sized(out, value < 0 ? 0xd0 : 0xcc, [1, 2, 4, 8], value);
}

export function writeString(text: string, out: Writer): void {
  const size = Buffer.byteLength(text);
  if (size < 32) out.integer(0xa0 + size);
  else sized(out, 0xd9, [1, 2, 4], size);
  out.text(text, size);
}

export function writeBinary(bytes: Uint8Array, out: Writer): void {
  sized(out, 0xc4, [1, 2, 4], bytes.length);
  out.bytes(bytes);
}

export function writeView(view: ArrayBufferView, out: Writer): void {
  writeBinary(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), out);
}

export function writeArray(items: unknown[], out: Writer, write: Write): void {
  if (items.length < 16) out.integer(0x90 + items.length);
  else sized(out, 0xdc, [2, 4], items.length);
  for (const item of items) write(item, out);
}

export function writeMap(record: Record<string, unknown>, out: Writer, write: Write): void {
  const keys = Object.keys(record);
  if (keys.length < 16) out.integer(0x80 + keys.length);
  else sized(out, 0xde, [2, 4], keys.length);
  for (const key of keys) {
    writeString(key, out);
    write(record[key], out);
  }
}

export function writeExtension(type: number, data: Uint8Array, out: Writer): void {
  const fixed = [1, 2, 4, 8, 16].indexOf(data.length);
  if (fixed >= 0) out.integer(0xd4 + fixed);
  else sized(out, 0xc7, [1, 2, 4], data.length);
  out.integer(type).bytes(data);
}

export function writeTimestamp(date: Date, out: Writer): void {
  const seconds = Math.floor(date.getTime() / 1000);
  if (Number.isNaN(seconds)) throw new RangeError("An invalid date has no timestamp.");
  const nanoseconds = (date.getTime() - seconds * 1000) * 1e6;
  const data = new Writer();
  if (seconds < 0 || seconds >= 2 ** 34) data.integer(nanoseconds, 4).integer(seconds, 8);
  else if (!nanoseconds && seconds < 2 ** 32) data.integer(seconds, 4);
  // 30 bits of nanoseconds, then 34 of seconds.
  else data.integer(nanoseconds * 4 + Math.floor(seconds / 2 ** 32), 4).integer(seconds, 4);
  writeExtension(-1, data.finish(), out);
}
