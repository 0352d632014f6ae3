// What the file alone shows of a class.
import type * as ES from "estree";
import { unique } from "../../collections.js";
import { memoized, type Node } from "./nodes.js";
import { isConstant, type Source, valueOf, type Variable } from "./source.js";

const LANGUAGE =
  /^((Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error|((Ui|I)nt(8|16|32)|Uint8Clamped|Float(32|64)|Big(Ui|I)nt64)?Array|(Weak)?(Map|Set)|Object|Function|Date|RegExp|Promise|ArrayBuffer|DataView|String|Number|Boolean)$/;

/** The base class of each global class that has one other than `Object`. */
const BASES = Object.entries({
  Error: /^((Aggregate|Eval|Range|Reference|Syntax|Type|URI)Error|DOMException)$/,
  Uint8Array: /^Buffer$/,
  Blob: /^File$/,
  Event: /^(Custom|Error|Message|Progress|UI)Event$/,
  UIEvent: /^(Focus|Input|Keyboard|Mouse|Touch)Event$/,
  MouseEvent: /^(Drag|Pointer|Wheel)Event$/,
  EventTarget: /^Node$/,
  Node: /^(Element|CharacterData|Document|DocumentFragment)$/,
  CharacterData: /^(Text|Comment)$/,
  Element: /^(HTML|SVG)Element$/,
  HTMLElement: /^HTML\w+Element$/,
  SVGElement: /^SVG\w+Element$/,
});

/** Whether every host has this global class. */
export const isOfLanguage = (name: string): boolean => LANGUAGE.test(name);

/** A global class and its ancestors, or nothing if it is not known. */
function globalLineage(name: string): string[] {
  const base = BASES.find(([, heirs]) => heirs.test(name))?.[0];
  if (base) return [name, ...globalLineage(base)];
  const isKnown = isOfLanguage(name) || BASES.some(([one]) => one === name);
  return isKnown ? unique([name, "Object"]) : [];
}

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
  const value = valueOf(variable);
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
      const globals = globalLineage(one.name);
      return { classes: [...classes, ...globals], isComplete: globals.length > 0 };
    }
    const declaration = !meddles(source) && classNodeOf(variable);
    if (!declaration) break;
    classes.push(variable);
    if (!declaration.superClass) return { classes: [...classes, "Object"], isComplete: true };
    one = declaration.superClass;
  }
  return { classes, isComplete: false };
}

/** Whether a class's instances may be functions, as they may if its constructor returns something. */
export const mayMakeFunctions = memoized((source: Source) =>
  memoized((variable: Variable): boolean =>
    classNodeOf(variable)!.body.body.some(
      (member) =>
        "kind" in member &&
        member.kind === "constructor" &&
        /\breturn\b(?!;)/.test(source.textOf(member)),
    ),
  ),
);
