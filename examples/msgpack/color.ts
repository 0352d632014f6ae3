// A user's module. It adds its class to the encoder without touching the encoder's source.
import { write } from "./encoder.js";
import { writeExtension } from "./formats.js";
import type { Writer } from "./writer.js";

export const COLOR_EXTENSION = 1;

export class Color {
  constructor(
    readonly red: number,
    readonly green: number,
    readonly blue: number,
  ) {}

  toBytes(): Uint8Array {
    return Uint8Array.of(this.red, this.green, this.blue);
  }
}

export function writeColor(color: Color, out: Writer): void {
  writeExtension(COLOR_EXTENSION, color.toBytes(), out);
}

write.register(Color, writeColor);
