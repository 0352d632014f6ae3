import { createExpression } from "@maplibre/maplibre-gl-style-spec";
import { expect } from "chai";
import fc from "fast-check";
import { propertySettings } from "../support/processes.js";
import { depth, evaluate, reads } from "./fixtures/map-style.ts";

const operator = (name, ...operands) => fc.tuple(fc.constant(name), ...operands);
const small = fc.integer({ min: -9, max: 9 });

const { number: expressions } = fc.letrec((tie) => {
  const [number, test] = [tie("number"), tie("test")];
  const bounded = { maxDepth: 4, depthIdentifier: "expression" };
  return {
    number: fc.oneof(
      bounded,
      small,
      operator("get", fc.constantFrom("lanes", "width")),
      operator("*", number, number),
      operator("-", number),
      operator("-", number, number),
      operator("max", number, number, number),
      operator("case", test, number, test, number, number),
    ),
    test: fc.oneof(
      bounded,
      fc.boolean(),
      operator("<", number, small),
      operator("!", test),
      operator("all", test, test),
    ),
  };
});

describe("a map style's expressions, by the tag at index 0", () => {
  it("evaluate as MapLibre evaluates them", () => {
    const features = fc.record({ lanes: small, width: small });
    const property = fc.property(expressions, features, (expression, properties) => {
      const { result, value: theirs } = createExpression(expression, "test");
      expect(result, JSON.stringify(theirs)).to.equal("success");
      // MapLibre folds constants, which may lose the sign of a zero.
      expect(evaluate(expression, properties) + 0).to.equal(
        theirs.evaluate({ zoom: 0 }, { type: "Point", properties }) + 0,
      );
    });
    fc.assert(property, propertySettings(1000));
  });

  it("are walked by a set of operations", () => {
    const width = ["case", ["<", ["get", "lanes"], 2], 1, ["get", "width"]];
    expect([reads(width), depth(width)]).to.deep.equal([["lanes", "width"], 3]);
  });
});
