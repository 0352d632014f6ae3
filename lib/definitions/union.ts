import { refuse } from "../arguments.js";
import { whyNoKey } from "../kernel/advice.js";
import { flatten } from "../kernel/keys.js";
import { prototypeAsKey } from "../values/realms.js";
import { defineClass } from "./class.js";
import { type Definition, madeKeys } from "./definition.js";
import { kernelKey } from "./kernel-keys.js";

function define(where: string, key: unknown): readonly Definition[] {
  const prototype = prototypeAsKey(key);
  if (prototype) return [defineClass(key as Function, prototype)];
  return madeKeys.get(key as object) ?? kernelKey(key) ?? refuse(where, whyNoKey(key));
}

/** The distinct single keys in a key or a nested union. Throws if any of them is no key. */
export function membersOf(where: string, key: unknown): readonly Definition[] {
  if (!Array.isArray(key)) return define(where, key);
  const members = flatten(where, key).flatMap((item) => define(where, item));
  return Array.from(new Map(members.map((member) => [member.identity, member])).values());
}

export function labelOf(members: readonly Definition[]): string {
  const labels = members.map(({ label }) => label).join(", ");
  return members.length > 1 ? `[${labels}]` : labels;
}
