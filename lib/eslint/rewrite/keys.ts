// Chooses a key for each test that means just what the test does, and checks that their order holds.
import type { Rung } from "../analysis/chains.js";
import { isOfLanguage, lineageOf } from "../analysis/classes.js";
import { constantIn } from "../analysis/constants.js";
import { endOf, isFunction, type Node, parentOf } from "../analysis/nodes.js";
import { isConstant, isTopLevel, valueOf, type Variable } from "../analysis/source.js";
import { Taken } from "../analysis/taken.js";
import { placeOf, type Test } from "../analysis/tests.js";
import type { File } from "./file.js";
import { refuse } from "./refusal.js";

export interface Key {
  /** The function or constant of the package that makes it, or else the kind of class that it is. */
  readonly maker: "class" | "primitive" | "boxed" | "Nullish" | "literal" | "tagged" | "when";
  /** An expression from the source, or a global's name. */
  readonly text: string;
  readonly value?: unknown;
  readonly path?: readonly string[];
}

/** The value of a constant that another file defines. */
const IMPORTED = Symbol();

const WRAPPERS = new Map(
  ["String", "Number", "Boolean", "BigInt", "Symbol"].map((name) => [name.toLowerCase(), name]),
);

/** These keys take values that `instanceof` does not, such as an array with no prototype. */
const WIDER_KEYS: readonly unknown[] = ["Object", "Function", "Array"];

/** `tagged` matches no primitive, but a ladder can read these fields from one. */
const isOnPrimitives = (field: string): boolean =>
  /^\d+$/.test(field) || ["", 0, Symbol.iterator].some((primitive) => field in Object(primitive));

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

/** Whether a predicate can go into `when` as it is: it exists by then, and needs no `this`. */
function isFreeFunction(callee: Node, position: number, file: File): boolean {
  const { root, path, text } = placeOf(callee)!;
  const variable = file.source.variableOf(root);
  if (!variable || !isReadyAt(variable, position)) return false;
  const value = valueOf(variable);
  if (!path.length && value && isFunction(value)) return true;
  const isOfModule = path.length === 1 && value?.type === "ImportNamespaceSpecifier";
  const mayBeStatic = !isOfModule && /(^|\.)\p{Lu}[^.]*\.[^.]+$/u.test(text);
  return !mayBeStatic && isImported(callee, position, file);
}

function keyFor(test: Test, position: number, file: File): Key | undefined {
  const { source } = file;
  if (!("place" in test) || (test.place.path.length && test.kind !== "equals")) return undefined;
  switch (test.kind) {
    case "nullish":
      return { maker: "Nullish", text: "" };
    case "array":
      return { maker: "when", text: "Array.isArray" };
    case "predicate":
      return isFreeFunction(test.callee, position, file)
        ? { maker: "when", text: source.textOf(test.callee) }
        : undefined;
    case "typeof": {
      const text = test.type === "undefined" ? test.type : WRAPPERS.get(test.type);
      if (!text || file.topVariables.has(text)) return undefined;
      return { maker: text === "undefined" ? "literal" : "primitive", text };
    }
    case "instanceof": {
      const text = source.textOf(test.of);
      const [own] = lineageOf(test.of, source).classes;
      if (typeof own !== "string") {
        const isReady = own ? isReadyAt(own, position) : isImported(test.of, position, file);
        return isReady ? { maker: "class", text } : undefined;
      }
      if (!isOfLanguage(own) || WIDER_KEYS.includes(own)) return undefined;
      return { maker: WRAPPERS.has(own.toLowerCase()) ? "boxed" : "class", text };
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
  }
}

/** Whether a key could take a value from one above it, apart from what `Taken` shows. */
function mayOutrank(key: Key, above: Key): boolean {
  const isForObjects = /class|boxed|tagged/.test(above.maker);
  if (above.maker === "when") return false;
  if (key.maker === "when") {
    return key.text !== "Array.isArray" || isForObjects || above.value === IMPORTED;
  }
  if (key.maker === "tagged") return isForObjects && above.path?.join() !== key.path!.join();
  // An imported constant may be of any type.
  return key.value === IMPORTED && above.maker !== "literal";
}

/** The keys of each rung, for a generic that is made at `position`. */
export function keysOf(rungs: readonly Rung[], position: number, file: File): Key[][] {
  const taken = new Taken(file.source);
  // One key stands for all of its sort, which keeps a long ladder from costing its length squared.
  const above = new Map<string, Key>();
  return rungs.map(({ tests }) =>
    tests.map((written) => {
      const test = strictly(written, file);
      const key = keyFor(test, position, file) ?? refuse("noKey");
      if (taken.coverOf(test) || [...above.values()].some((one) => mayOutrank(key, one))) {
        refuse("order");
      }
      taken.add(test);
      above.set(`${key.maker} ${key.path} ${key.value === IMPORTED}`, key);
      return key;
    }),
  );
}

/**
 * Whether a rung can be an entry of a table. The text of a number or a boolean would match that
 * value too, unless types rule it out. They also vouch for an imported constant as a name.
 */
export function isEntry(keys: readonly Key[], file: File): boolean {
  const { maker, value } = keys[0]!;
  if (maker !== "tagged" || keys.length > 1) return false;
  if (typeof value !== "string") {
    return file.isTypeScript && (value === IMPORTED || typeof value === "number");
  }
  return `${+value}` !== value && !["__proto__", "true", "false"].includes(value);
}
