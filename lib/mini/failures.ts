// The messages of the mini entry. It sends a user to the main entry only for what that one takes.
import { refuse } from "../arguments.js";
import { DuplicateHandlerError, NoHandlerError } from "../errors/shared.js";
import { ifCatchAll, ifReloaded, isMadeKey, whyNoKey, whyNoNext } from "../kernel/advice.js";
import type { Run } from "../kernel/factories.js";
import { isField, type Member, Nullish, PlainObject } from "../kernel/keys.js";
import { isLive, type Layer, stacksIn } from "../kernel/layer.js";
import type { Entry } from "../kernel/record.js";
import type { Key } from "../types/keys.js";
import { typeName } from "../values/describe.js";
import { prototypeAsKey } from "../values/realms.js";
import { safely, show, twoCopiesAmong } from "../values/remarks.js";

export function needsMain(where: string, what: string): never {
  refuse(where, `${what} needs the main entry. Import from "singledispatch".`);
}

export function refuseKey(where: string, key: unknown): never {
  if (!isMadeKey(key)) refuse(where, `${whyNoKey(key)} Only the main entry has literal and when.`);
  // This copy's own would have been taken.
  if ([Nullish, PlainObject].some((own) => `${own}` === `${key}`)) refuse(where, whyNoKey(key));
  needsMain(where, `the key ${key}`);
}

export function refuseNext(title: string, run: Run<Member>, value: unknown): never {
  refuse(title, whyNoNext(run.handlers, typeName(value), "its key"));
}

export function noHandler(title: string, layers: readonly Layer[], value: unknown): NoHandlerError {
  const members = stacksIn(layers)
    .filter(isLive)
    .map(({ member }) => member);
  const field = members.map(({ route }) => route).find(isField);
  const tagOf = (name: PropertyKey): string =>
    name in (value as object) ? ` (${String(name)}: ${show(Object(value)[name])})` : "";
  const tag = field === undefined ? "" : safely(() => tagOf(field), "");
  const keys = members.map(({ key }) => key);
  const advice =
    twoCopiesAmong(
      value,
      keys.flatMap((key) => prototypeAsKey(key) ?? []),
    ) + ifCatchAll(keys);
  const type = typeName(value);
  return new NoHandlerError(
    `${title} has no handler for ${type}${tag}. ${advice}`.trim(),
    title,
    type,
  );
}

export function duplicate(
  title: string,
  rival: Entry,
  { origin, stack }: Entry,
): DuplicateHandlerError {
  const { key } = rival.stack.member;
  const label = String((key as Function | null)?.name ?? key);
  const advice = origin ? `Use ${title}.extend().use(${origin.title})` : "Pass { replace: true }";
  const message = `${title} already has a handler for ${label}. ${advice}.${ifReloaded(stack.call)}`;
  return new DuplicateHandlerError(message, title, key as Key);
}
