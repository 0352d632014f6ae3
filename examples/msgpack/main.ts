import { createRequire } from "node:module";
import { encode as referenceEncode, ExtensionCodec } from "@msgpack/msgpack";
import { Color, COLOR_EXTENSION } from "./color.js";
import { encode, write } from "./encoder.js";
import { ladder } from "./ladder.js";

const types: object = createRequire(import.meta.url)("mime-db");
const data = {
  types,
  dates: [new Date("1996-11-01T00:00:00Z"), new Date("2024-02-29T12:00:00.250Z"), new Date(-1)],
  signatures: { png: Uint8Array.of(0x89, 0x50, 0x4e, 0x47), pdf: Buffer.from("%PDF-") },
  color: new Color(255, 128, 0),
};

const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: COLOR_EXTENSION,
  encode: (value) => (value instanceof Color ? value.toBytes() : null),
  decode: ([red, green, blue]) => new Color(red, green, blue),
});

const ROUNDS = 201;
const contenders = [write, ladder].map((using) => ({ using, times: Array<number>() }));
const expected = referenceEncode(data, { extensionCodec });
let isEqual = true;
for (let round = 0; round < ROUNDS; round++) {
  for (const { using, times } of contenders) {
    const start = performance.now();
    const bytes = encode(data, using);
    times.push(performance.now() - start);
    isEqual &&= Buffer.compare(bytes, expected) === 0;
  }
}
const [generic, byHand] = contenders.map(({ times }) => times.sort((a, b) => a - b)[ROUNDS >> 1]);

console.log(
  `Encoded ${Object.keys(types).length} media types from mime-db, with dates, byte arrays and a Color.`,
);
console.log(
  `The ${expected.length} bytes ${isEqual ? "equal" : "DIFFER FROM"} those of @msgpack/msgpack.`,
);
console.log(`\n${write.explain(data.signatures.pdf)}\n`);
console.log(
  `Median of ${ROUNDS} interleaved rounds: generic ${generic.toFixed(2)} ms, ladder ${byHand.toFixed(2)} ms (${(generic / byHand).toFixed(2)}x).`,
);
if (!isEqual) process.exitCode = 1;
