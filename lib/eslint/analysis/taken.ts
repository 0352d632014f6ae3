import { ensure } from "../../collections.js";
import { type ClassId, lineageOf, mayMakeFunctions } from "./classes.js";
import { constantIn } from "./constants.js";
import type { Node } from "./nodes.js";
import type { Source } from "./source.js";
import { NON_NULL_OBJECT, type Test } from "./tests.js";

/** Something that may be true of a place. Two tests that pass the same values state the same one. */
type Fact = ClassId;

const valueFact = (value: unknown): Fact => `= ${typeof value} ${String(value)}`;
const typeFact = (type: string): Fact => `typeof ${type}`;

/** Records the tests that have failed, and tells which later ones therefore cannot pass. */
export class Taken {
  /** For each place, the facts that have been ruled out, each with the test that did so. */
  private readonly places = new Map<string, Map<Fact, Node>>();

  constructor(private readonly source: Source) {}

  add(test: Test): void {
    const { node } = test;
    const place = this.placeOf(test);
    const facts = ensure(this.places, place, () => new Map<Fact, Node>());
    if (test.kind !== "other" || !test.isCompared) {
      ensure(facts, this.factsOf(test)[0]!, () => node);
    }
    if (test.kind === "equals" && test.isLoose) this.add({ ...test, isLoose: false });
  }

  /** Whether an earlier test passes just the values that this one does. */
  repeats(test: Test): boolean {
    return !!this.places.get(this.placeOf(test))?.has(this.factsOf(test)[0]!);
  }

  /** An earlier test that passes every value which this one does. */
  coverOf(test: Test): Node | undefined {
    const facts = this.places.get(this.placeOf(test));
    const direct =
      facts &&
      this.factsOf(test)
        .map((fact) => facts.get(fact))
        .find(Boolean);
    if (direct || test.kind !== "all") return direct;
    return test.parts.map((part) => this.coverOf(part)).find(Boolean);
  }

  private placeOf(test: Test): string {
    return "place" in test && this.isUnderstood(test) ? test.place.text : "";
  }

  /** Otherwise a test is known only by its text, which may mention anything. */
  isUnderstood(test: Test): boolean {
    if (test.kind === "equals") return !!constantIn(test.value, this.source);
    if (test.kind === "instanceof") return lineageOf(test.of, this.source).classes.length > 0;
    return test.kind !== "predicate";
  }

  /** What a test states, then what follows from that. */
  private factsOf(test: Test): Fact[] {
    const { source } = this;
    const objects = [typeFact(NON_NULL_OBJECT), typeFact("object")];
    if (!this.placeOf(test)) {
      const prefix =
        test.kind === "equals" ? `${test.place.text} ${test.isLoose ? "==" : "==="} ` : "";
      const tokens = source.code.getTokens(test.kind === "equals" ? test.value : test.node);
      return [prefix + tokens.map((token) => source.textOf(token)).join(" ")];
    }
    switch (test.kind) {
      case "typeof":
        if (test.type === "undefined") return [valueFact(undefined), "nullish"];
        return test.type === NON_NULL_OBJECT ? objects : [typeFact(test.type)];
      case "array":
        return ["array", ...objects];
      case "equals": {
        const { value } = constantIn(test.value, source)!;
        if (test.isLoose) return [`=${valueFact(value)}`];
        return [valueFact(value), typeFact(typeof value), ...(value == null ? ["nullish"] : [])];
      }
      case "instanceof": {
        const { classes, isComplete } = lineageOf(test.of, source);
        const mayBeFunction =
          !isComplete ||
          classes[0] === "Object" ||
          classes.some((one) =>
            typeof one === "string" ? one === "Function" : mayMakeFunctions(source)(one),
          );
        return mayBeFunction ? [...classes] : [...classes, ...objects];
      }
      default:
        return [test.kind];
    }
  }
}
