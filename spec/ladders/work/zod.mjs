import * as z from "source/index.ts";

const text = z.string().transform((value) => value.length);
const inner = [z.string(), text].flatMap((one) => [
  one,
  z.array(one),
  one.optional(),
  z.object({ one }),
  z.union([z.null(), one]),
  z.tuple([one]),
  z.record(z.string(), one),
  z.lazy(() => one),
]);
for (const schema of inner) {
  console.log(JSON.stringify(z.toJSONSchema(schema.meta({ examples: ["a"] }), { io: "input" })));
}

const tags = ["a", 1, true, null, undefined, 2n];
const members = tags.map((kind) =>
  z.object({ kind: z.literal(kind), size: z.number().min(1).max(9).int() }),
);
const compiled = z.compile(z.discriminatedUnion("kind", members));
for (const kind of [...tags, "other"]) {
  console.log([0, 5, 5.5].map((size) => compiled.safeParse({ kind, size }).success));
}
