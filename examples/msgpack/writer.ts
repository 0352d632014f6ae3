const utf8 = new TextEncoder();

/** A growing buffer of bytes. Numbers are written big-endian. */
export class Writer {
  #bytes = new Uint8Array(1024);
  #length = 0;

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.#length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }

  /** Writes the low `size` bytes of an integer, in two's complement if it is negative. */
  integer(value: number, size = 1): this {
    if (size === 8) return this.integer(Math.floor(value / 2 ** 32), 4).integer(value, 4);
    this.#reserve(size);
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8) {
      this.#bytes[this.#length++] = value >>> shift;
    }
    return this;
  }

  float(value: number): void {
    this.#reserve(8);
    new DataView(this.#bytes.buffer).setFloat64(this.#length, value);
    this.#length += 8;
  }

  bytes(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Writes text whose length in UTF-8 is `size`. */
  text(text: string, size: number): void {
    this.#reserve(size);
    if (size > text.length) utf8.encodeInto(text, this.#bytes.subarray(this.#length));
    else {
      for (let index = 0; index < size; index++) {
        this.#bytes[this.#length + index] = text.charCodeAt(index);
      }
    }
    this.#length += size;
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }
}
