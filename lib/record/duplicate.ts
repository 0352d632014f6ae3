import { DuplicateHandlerError } from "../errors/shared.js";
import type { Key } from "../types/keys.js";
import { builtInName } from "../values/realms.js";
import { merge } from "./merge.js";
import { plugInName } from "./plug-ins.js";
import type { Stack } from "./record.js";

/** The error for a stack that clashes with its rivals. It names the ways out. */
export function duplicate(
  rivals: readonly Stack[],
  { key, call, entries }: Stack,
): DuplicateHandlerError {
  const { title } = call.layer.owner;
  const { label, held, prototype } = key;
  const { origin } = entries[0]!;
  const { origin: had, stack } = merge(rivals)[0]!;
  // A child's handler may call `next`, so `replace`, which removes the parent's, is bad advice.
  const orReplace = origin?.isFromChild && !had ? "" : ", or { replace: true } to replace it";
  const problem =
    held !== stack.key.held && !builtInName(prototype)
      ? `another constructor, ${stack.key.label}, that shares its prototype with ${label}. ` +
        `Their instances cannot be told apart by class. Use a guard, such as when(${label}, (value) => value.constructor === ${label}).`
      : `${label}${had ? `, from the plug-in ${plugInName(had)}` : ""}. Pass { stack: true } to put the new one on top${orReplace}.` +
        (call.id === undefined ? " If its module runs again, give the call an { id }." : "");
  const opening = origin ? `Cannot use the plug-in ${plugInName(origin)}: ` : "";
  return new DuplicateHandlerError(
    `${opening}${title} already has a handler for ${problem}`,
    title,
    held as Key,
  );
}
