import { expected, refuse } from "../arguments.js";
import type { Definition } from "../definitions/definition.js";
import { stacksAt } from "../kernel/layer.js";
import { stacksBrought } from "../kernel/plug-ins.js";
import type { Holder, Request, Stack } from "../kernel/record.js";
import { orderOf, type Table } from "../ranking/table.js";

/** The hidden member through which `use` reads a plug-in. Another copy of the library has its own. */
export const HOLDER = /* @__PURE__ */ Symbol();

export const holderOf = (generic: unknown) =>
  (generic as Record<symbol, Holder<Table>> | undefined)?.[HOLDER];

/** Checks a plug-in, and returns the stacks that it brings to a generic. */
export function stacksFrom(
  { subject, layers }: Holder<Table>,
  where: string,
  given: unknown,
  request: Request,
): Stack<Definition>[] {
  const plugIn = holderOf(given);
  if (!Object(given).exhaustive) expected(where, "a generic as the plug-in", given);
  if (!plugIn) {
    refuse(
      where,
      "the plug-in was made by another copy of singledispatch (try npm dedupe), or by its mini entry.",
    );
  }
  if (plugIn.subject !== subject) {
    refuse(
      where,
      `the plug-in ${plugIn.title} has another "on" or "by". Make it with extend(), or give both the very same one.`,
    );
  }

  // Guards keep their order, and each entry says which plug-ins it has come through.
  const orderIn = ([top]: Stack): number => orderOf(stacksAt(plugIn.layers, top!.member.identity));
  const stacks = stacksBrought(plugIn.layers, layers, request);
  for (const stack of stacks) {
    for (const entry of stack) {
      entry.plugIn = entry.plugIn ? `${entry.plugIn}, through ${plugIn.title}` : plugIn.title;
    }
  }
  return stacks.sort((a, b) => orderIn(a) - orderIn(b));
}
