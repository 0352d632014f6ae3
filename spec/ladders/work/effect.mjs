import * as Schema from "source/Schema.ts";
import * as AST from "source/SchemaAST.ts";

const Id = Schema.TemplateLiteral("id-", Schema.Number, Schema.Literal("a", "b"), Schema.String);
const schemas = [
  Id,
  Schema.NumberFromString,
  Schema.Positive,
  Schema.Struct({ id: Id, tags: Schema.Array(Schema.String) }),
  Schema.Union(Schema.Boolean, Schema.Null, Schema.Tuple(Schema.Number)),
  Schema.Unknown,
];
const inputs = ["id-1ax", "id-x", "2", -1, null, [1], { id: "id-2b", tags: ["t"] }, { id: 1 }];
for (const schema of schemas) {
  console.log(String(schema), schemas.map((other) => AST.equals(schema.ast, other.ast)).join());
  for (const input of inputs) {
    const result = Schema.decodeUnknownEither(schema)(input);
    console.log(result.left?.message ?? JSON.stringify(result.right));
  }
}
