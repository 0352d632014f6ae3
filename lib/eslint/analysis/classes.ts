// What the file alone shows of a class.
import type * as ES from "estree";
import { isConstant, memoized, type Node, type Source, type Variable } from "./source.js";

const ERRORS = "Aggregate Eval Range Reference Syntax Type URI"
  .split(" ")
  .map((name) => `${name}Error`);
const ARRAYS =
  "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64"
    .split(" ")
    .map((name) => `${name}Array`);
const OTHERS =
  "Object Function Array Error Date RegExp Promise Map Set WeakMap WeakSet ArrayBuffer DataView String Number Boolean";
const BUILT_IN = new Set([...ERRORS, ...ARRAYS, ...OTHERS.split(" ")]);

/** A built-in class by its name, or one of the file's by its variable. */
export type ClassId = string | Variable;

export interface Lineage {
  /** The class, then its ancestors as far as they are known. */
  readonly classes: readonly ClassId[];
  /** Whether that is all of them. */
  readonly isComplete: boolean;
}

/** No real hierarchy is deeper, and the limit also ends one that is a circle. */
const MAX_DEPTH = 50;

/** A file that defines a hook, or rewires prototypes, may have done so to any of its classes. */
const meddles = memoized((source: Source): boolean =>
  /hasInstance|setPrototypeOf\(\s*[\w$]+\.prototype|\.prototype\.__proto__/.test(source.code.text),
);

export function classNodeOf(variable: Variable): ES.Class | undefined {
  if (!isConstant(variable)) return undefined;
  const node: Node = variable.defs[0]!.node;
  const isAlias = node.type === "VariableDeclarator" && node.id.type === "Identifier";
  const value = isAlias ? node.init : node;
  if (value?.type !== "ClassDeclaration" && value?.type !== "ClassExpression") return undefined;
  // A decorator may replace the class, and a declared one is defined elsewhere.
  const { decorators, declare } = value as { decorators?: unknown[]; declare?: boolean };
  return decorators?.length || declare ? undefined : value;
}

export function lineageOf(node: Node, source: Source): Lineage {
  const classes: ClassId[] = [];
  for (let one = node; one.type === "Identifier" && classes.length < MAX_DEPTH;) {
    const variable = source.variableOf(one);
    if (!variable) {
      if (!BUILT_IN.has(one.name)) break;
      const builtIns = new Set([
        one.name,
        ERRORS.includes(one.name) ? "Error" : "Object",
        "Object",
      ]);
      return { classes: [...classes, ...builtIns], isComplete: true };
    }
    const declaration = !meddles(source) && classNodeOf(variable);
    if (!declaration) break;
    classes.push(variable);
    if (!declaration.superClass) return { classes: [...classes, "Object"], isComplete: true };
    one = declaration.superClass;
  }
  return { classes, isComplete: false };
}
