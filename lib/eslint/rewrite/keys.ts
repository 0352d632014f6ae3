// Chooses a key for each rung: a real one where that means just what the test does, and keeps its
// place in the order, and otherwise the test itself in a `when`.
import type { Rung } from "../analysis/chains.js";
import { lineageOf } from "../analysis/classes.js";
import { constantIn } from "../analysis/constants.js";
import {
  endOf,
  isConstant,
  isTopLevel,
  type Node,
  parentOf,
  type Variable,
} from "../analysis/source.js";
import { Taken } from "../analysis/taken.js";
import type { Test } from "../analysis/tests.js";
import type { File } from "./file.js";

/** A key that is no `when`. `text` is an expression from the source, or a global's name. */
export type RealKey =
  | { readonly maker: "class" | "boxed"; readonly text: string; readonly isPrimitive?: boolean }
  | { readonly maker: "Nullish" }
  | { readonly maker: "literal"; readonly text: string; readonly value: unknown }
  | {
      readonly maker: "tagged";
      readonly text: string;
      readonly value: unknown;
      readonly path: readonly string[];
      readonly isNamed: boolean;
    };

export interface Choice {
  readonly rung: Rung;
  /** One for each test, or none if the rung needs a `when`. */
  readonly keys: readonly RealKey[] | undefined;
  /** Real keys rank behind every `when`, so those that stand above one must be preferred. */
  readonly isPreferred: boolean;
}

const WRAPPERS = new Map(
  ["String", "Number", "Boolean", "BigInt", "Symbol"].map((name) => [name.toLowerCase(), name]),
);

/** These keys take values that `instanceof` does not, such as an array with no prototype. */
const WIDER_KEYS: readonly unknown[] = ["Object", "Function", "Array"];

/** `tagged` matches no primitive, but a ladder can read these fields from one. */
function isOnPrimitives(field: string): boolean {
  return (
    /^\d+$/.test(field) || ["", 0, Symbol.iterator].some((primitive) => field in Object(primitive))
  );
}

/** Whether a variable holds its one value by `position`, where the generic is made. */
export function isReadyAt(variable: Variable, position: number): boolean {
  if (!isTopLevel(variable) || !isConstant(variable)) return false;
  const { type, node } = variable.defs[0]! as { type: string; node: Node };
  // A `var` in a block may never be reached.
  const statement = node.type === "VariableDeclarator" ? parentOf(node) : node;
  if (!/^(Program|Export)/.test(parentOf(statement).type)) return false;
  return type === "FunctionName" || (type !== "ImportBinding" && endOf(node) <= position);
}

function realKeyFor(test: Test, position: number, file: File): RealKey | undefined {
  const { source } = file;
  if (!("place" in test) || (test.place.path.length && test.kind !== "equals")) return undefined;
  switch (test.kind) {
    case "nullish":
      return { maker: "Nullish" };
    case "typeof": {
      if (test.type === "undefined") return { maker: "literal", text: "void 0", value: undefined };
      const text = WRAPPERS.get(test.type);
      return text && !file.topVariables.has(text)
        ? { maker: "class", text, isPrimitive: true }
        : undefined;
    }
    case "instanceof": {
      const {
        classes: [own],
        isComplete,
      } = lineageOf(test.of, source);
      if (!own || !isComplete || WIDER_KEYS.includes(own)) return undefined;
      if (typeof own !== "string") {
        return isReadyAt(own, position) ? { maker: "class", text: own.name } : undefined;
      }
      return { maker: WRAPPERS.has(own.toLowerCase()) ? "boxed" : "class", text: own };
    }
    case "equals": {
      const { path } = test.place;
      const constant = constantIn(test.value, source);
      if (!constant || (constant.variable && !isReadyAt(constant.variable, position))) {
        return undefined;
      }
      const [{ value }, text] = [constant, source.textOf(test.value)];
      if (!path.length) return { maker: "literal", text, value };
      // A field that is absent reads as `undefined`, but does not hold it.
      if (value === undefined || path.some(isOnPrimitives)) return undefined;
      return { maker: "tagged", text, value, path, isNamed: !!constant.variable };
    }
    default:
      return undefined;
  }
}

/** Rungs with real keys, among which the most specific key that matches is also the first. */
class Run {
  private readonly taken: Taken;
  private hasClass = false;
  private tagPath: string | undefined;

  constructor(file: File) {
    this.taken = new Taken(file.source);
  }

  /** Adds a rung, and says whether the order still holds. */
  extend({ tests }: Rung, keys: readonly RealKey[]): boolean {
    const paths = keys.flatMap((key) => (key.maker === "tagged" ? [JSON.stringify(key.path)] : []));
    // A tag ranks ahead of every class, and tags on two fields tie.
    const holds =
      !tests.some((test) => this.taken.coverOf(test)) &&
      paths.every((path) => !this.hasClass && path === (this.tagPath ??= path));
    for (const test of tests) this.taken.add(test);
    this.hasClass ||= keys.some(
      (key) => key.maker === "boxed" || (key.maker === "class" && !key.isPrimitive),
    );
    return holds;
  }
}

/** Real keys for the first rungs and the last, and `when` for all between that need it or lie among those. */
export function chooseKeys(rungs: readonly Rung[], position: number, file: File): Choice[] {
  const real = rungs.map(({ tests }) => {
    const keys = tests.map((test) => realKeyFor(test, position, file));
    return keys.every((key) => !!key) ? keys : undefined;
  });

  const top = new Run(file);
  const leading = rungs.findIndex((rung, index) => !real[index] || !top.extend(rung, real[index]));
  if (leading < 0) {
    return rungs.map((rung, index) => ({ rung, keys: real[index], isPreferred: false }));
  }

  // A rung that an earlier one covers may have that one's very key, which cannot be registered twice.
  const earlier = new Taken(file.source);
  let [bottom, trailing] = [new Run(file), leading];
  rungs.forEach((rung, index) => {
    const keys = rung.tests.some((test) => earlier.coverOf(test)) ? undefined : real[index];
    for (const test of rung.tests) earlier.add(test);
    if (index < leading || (keys && bottom.extend(rung, keys))) return;
    bottom = new Run(file);
    trailing = keys && bottom.extend(rung, keys) ? index : index + 1;
  });
  return rungs.map((rung, index) => ({
    rung,
    keys: index < leading || index >= trailing ? real[index] : undefined,
    isPreferred: index < leading,
  }));
}
