import { parse, typeEvaluate } from "source/1.ts";
import { satisfies } from "source/typeEvaluator/satisfies.ts";

const field = (value) => ({ type: "objectAttribute", value });
const text = { type: "union", of: [{ type: "string" }, { type: "null" }] };
const attributes = {
  _type: field({ type: "string", value: "post" }),
  title: field(text),
  views: field({ type: "number" }),
};
const schema = [{ type: "document", name: "post", attributes }];
const queries = [
  "*[defined(title)]{title}",
  "*[!(defined(title)) || views > 1]{title, views}",
  '*[_type == "post" && (title != null)][0].title',
];
const values = [null, "a", 1, [], [{ title: "a" }], [{ title: null, views: 2 }]];
for (const query of queries) {
  const type = typeEvaluate(parse(query), schema);
  console.log(JSON.stringify(type), values.map((value) => satisfies(type, value)).join());
}
