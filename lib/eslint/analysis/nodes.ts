// Helpers for the nodes of a syntax tree.
import type { Rule } from "eslint";
import type * as ES from "estree";

export type Node = ES.Node;
export type Range = readonly [start: number, end: number];
export type FunctionNode =
  ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression;

export const startOf = (node: { range?: Range | undefined }): number => node.range![0];
export const endOf = (node: { range?: Range | undefined }): number => node.range![1];
export const parentOf = (node: Node): Node => (node as Rule.Node).parent as Node;

/** The statement of the program that holds a node. */
export const topOf = (node: Node): Node =>
  parentOf(node).type === "Program" ? node : topOf(parentOf(node));

export function isInside(node: { range?: Range | undefined }, [start, end]: Range): boolean {
  return startOf(node) >= start && endOf(node) <= end;
}

export function isFunction(node: Node): node is FunctionNode {
  return /^(Arrow)?Function(Declaration|Expression)$/.test(node.type);
}

/** The items that start in a range, from a list in the order of the source. */
export function startingIn<Item extends { range?: Range | undefined }>(
  items: readonly Item[],
  [start, end]: Range,
): Item[] {
  const firstFrom = (position: number): number => {
    let [low, high] = [0, items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (startOf(items[middle]!) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return items.slice(firstFrom(start), firstFrom(end));
}

/** Makes a function compute its result once for each object. */
export function memoized<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}
