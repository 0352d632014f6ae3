// Chooses a key for each rung: a real one where that means just what the test does, and keeps its
// place in the order, and otherwise the test itself in a `when`.
import type { Rung } from "../analysis/chains.js";
import { isOfLanguage, lineageOf } from "../analysis/classes.js";
import { constantIn } from "../analysis/constants.js";
import {
  endOf,
  isConstant,
  isFunction,
  isTopLevel,
  type Node,
  parentOf,
  valueOf,
  type Variable,
} from "../analysis/source.js";
import { Taken } from "../analysis/taken.js";
import { NON_NULL_OBJECT, placeOf, type Test } from "../analysis/tests.js";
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
    };

/** The value of a constant that another file defines. */
export const IMPORTED = Symbol();

export interface Choice {
  readonly rung: Rung;
  /** One for each test, or none if the rung needs a `when`. */
  readonly keys: readonly RealKey[] | undefined;
  /** Where it needs one: a function that can go into `when` as it is, if there is one. */
  readonly predicate: string | undefined;
  /** These stand above a `when` or a tag that would outrank them, and so must be preferred. */
  readonly preferred: readonly RealKey[];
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
function isReadyAt(variable: Variable, position: number): boolean {
  if (!isTopLevel(variable) || !isConstant(variable)) return false;
  const { type, node } = variable.defs[0]! as { type: string; node: Node };
  if (type === "ImportBinding" && parentOf(node).type === "ImportDeclaration") return true;
  // A `var` in a block may never be reached.
  const statement = node.type === "VariableDeclarator" ? parentOf(node) : node;
  return (
    /^(Program|Export)/.test(parentOf(statement).type) &&
    (type === "FunctionName" || endOf(node) <= position)
  );
}

/** Whether an expression is a name from another file, or a member of one, and ready by `position`. */
function isImported(node: Node, position: number, { source }: File): boolean {
  const place = placeOf(node);
  const variable = place && source.variableOf(place.root);
  if (!variable || !isReadyAt(variable, position) || source.textOf(node) !== place.text) {
    return false;
  }
  const { type, node: declaration } = variable.defs[0]!;
  const { init } = declaration as { init?: Node | null };
  return type === "ImportBinding" || (!!init && source.textOf(init).startsWith("require("));
}

/** `==` is `===` where the types agree, and against a word for all but an object that prints as it. */
function strictly(test: Test, file: File): Test {
  if (test.kind !== "equals" || !test.isLoose) return test;
  const value = constantIn(test.value, file.source)?.value;
  const isWord = typeof value === "string" && Number.isNaN(+value) && test.place.path.length > 0;
  return { ...test, isLoose: !isWord && !file.isTypeScript };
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
      if (isImported(test.of, position, file)) {
        return { maker: "class", text: source.textOf(test.of) };
      }
      const [own] = lineageOf(test.of, source).classes;
      if (typeof own === "object") {
        return isReadyAt(own, position) ? { maker: "class", text: own.name } : undefined;
      }
      if (!own || !isOfLanguage(own) || WIDER_KEYS.includes(own)) return undefined;
      return { maker: WRAPPERS.has(own.toLowerCase()) ? "boxed" : "class", text: own };
    }
    case "equals": {
      const { path } = test.place;
      const constant = constantIn(test.value, source);
      const isKnown = constant
        ? !constant.variable || isReadyAt(constant.variable, position)
        : isImported(test.value, position, file);
      if (!isKnown || test.isLoose) return undefined;
      const [value, text] = [constant ? constant.value : IMPORTED, source.textOf(test.value)];
      if (!path.length) return { maker: "literal", text, value };
      // A field that is absent reads as `undefined`, but does not hold it.
      return value === undefined || path.some(isOnPrimitives)
        ? undefined
        : { maker: "tagged", text, value, path };
    }
    default:
      return undefined;
  }
}

const isTag = (key: RealKey): boolean => key.maker === "tagged";

export function hasOnlyTags(choices: readonly Choice[]): boolean {
  return choices.every(({ keys }) => keys?.every(isTag));
}

function isClassOfObjects(key: RealKey): boolean {
  return key.maker === "boxed" || (key.maker === "class" && !key.isPrimitive);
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
    this.hasClass ||= keys.some(isClassOfObjects);
    return holds;
  }
}

/** Whether a name may be a static method, which can use `this`. A module's own export cannot be one. */
function mayBeStatic(callee: Node, { source }: File): boolean {
  const { root, path, text } = placeOf(callee)!;
  const isModule = source.variableOf(root)!.defs[0]!.node.type === "ImportNamespaceSpecifier";
  return !(isModule && path.length === 1) && /(^|\.)\p{Lu}[^.]*\.[^.]+$/u.test(text);
}

/** A function that can go into `when` as it is: it exists by then, and is called the same way. */
function predicateOf(
  { tests: [test, other] }: Rung,
  position: number,
  file: File,
): string | undefined {
  if (other || !("place" in test!) || test.place.path.length) return undefined;
  if (test.kind === "array") return "Array.isArray";
  if (test.kind !== "predicate") return undefined;
  const variable = file.source.variableOf(test.callee);
  const declaration = variable && isReadyAt(variable, position) && valueOf(variable);
  // Any other value might turn out not to be a function, which `when` would refuse at once.
  const isKnown = declaration && isFunction(declaration);
  return isKnown || (isImported(test.callee, position, file) && !mayBeStatic(test.callee, file))
    ? file.source.textOf(test.callee)
    : undefined;
}

/** Whether a test may accept a value that a key matches. Only primitives and nullish values are told apart. */
function mayTake(test: Test, key: RealKey): boolean {
  const value = key.maker === "literal" ? key.value : key.maker === "Nullish" ? null : IMPORTED;
  const isPrimitive = value !== IMPORTED || (key.maker === "class" && key.isPrimitive);
  if (!isPrimitive || !("place" in test) || test.place.path.length) return true;
  if (test.kind !== "typeof") return test.kind !== "array";
  return test.type === "object"
    ? value == null
    : test.type !== "function" && test.type !== NON_NULL_OBJECT;
}

/** Real keys for the first rungs and the last, and `when` for all between that need it or lie among those. */
export function chooseKeys(written: readonly Rung[], position: number, file: File): Choice[] {
  const rungs = written.map((rung) => ({
    ...rung,
    tests: rung.tests.map((test) => strictly(test, file)),
  }));
  const real = rungs.map(({ tests }) => {
    const keys = tests.map((test) => realKeyFor(test, position, file));
    return keys.every((key) => !!key) ? keys : undefined;
  });
  const top = new Run(file);
  const first = rungs.findIndex((rung, index) => !real[index] || !top.extend(rung, real[index]));
  const leading = first < 0 ? rungs.length : first;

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

  const rivals = rungs.slice(leading, trailing).flatMap(({ tests }) => tests);
  // An imported constant may be anything, so beside one the order needs every key preferred.
  const isUnsure = real
    .slice(0, leading)
    .flat()
    .some((key) => key!.maker === "literal" && key!.value === IMPORTED);
  const isTagBelow = real.slice(trailing).some((keys) => keys!.some(isTag));
  const hasRival = (key: RealKey): boolean =>
    rivals.some((test) => isUnsure || mayTake(test, key)) ||
    (isTagBelow && (isUnsure || isTag(key) || isClassOfObjects(key)));
  return rungs.map((rung, index) => {
    const keys = index < leading || index >= trailing ? real[index] : undefined;
    const preferred = index < leading ? keys!.filter(hasRival) : [];
    return {
      rung,
      keys,
      predicate: keys ? undefined : predicateOf(rung, position, file),
      preferred,
    };
  });
}
