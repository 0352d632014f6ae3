// The message for a value that no handler takes.
import { unique } from "../collections.js";
import { NoHandlerError } from "../errors/shared.js";
import type { FullKey, Key, Kind } from "../keys/key.js";
import type { Layer } from "../record/layer.js";
import { typeName } from "../values/describe.js";
import { hasHook, prototypeAsKey } from "../values/realms.js";
import { safely, twoCopiesAmong, typeInWords } from "../values/remarks.js";

/** The keys that have handlers in these layers, the nearest layer's first. A key may come several times. */
export function keysIn(layers: readonly Layer[]): Key[] {
  const stacks = layers
    .slice()
    .reverse()
    .flatMap((layer) => layer.stacks());
  return stacks.map(({ key }) => key).filter(({ kind }) => !kind.isSetting);
}

const MAX_LISTED = 12;

/** The labels of these keys, cut short if they are many. */
export function listKeys(keys: readonly Key[]): string {
  const labels = unique(keys.map(({ label }) => label));
  const rest = labels.splice(MAX_LISTED).length;
  return (labels.join(", ") || "none") + (rest ? ` and ${rest} more` : "");
}

/** What other libraries call the entry of a table that takes all the rest. */
const CATCH_ALLS: readonly unknown[] = ["default", "otherwise", "_"];

/** A sentence on a case that was probably meant as the default. Otherwise nothing. */
function ifCatchAll(keys: readonly Key[]): string {
  const key = keys.find(({ kind, answer }) => kind.note && CATCH_ALLS.includes(answer));
  return key
    ? `The case "${key.answer}" is only for that very tag. The default is the fallback: singledispatch(fallback). `
    : "";
}

/** A key is its class's prototype and hook as they were. This is a sentence on one that has others now. */
function ifOutdated(keys: readonly Key[], value: unknown): string {
  const isOutdated = ({ held, prototype, kind }: Key): unknown =>
    typeof held === "function" &&
    (prototypeAsKey(held) !== prototype || (kind.isSimple && hasHook(held))) &&
    value instanceof held;
  const key = keys.find((one) => safely(() => isOutdated(one), false));
  return key
    ? `${key.label} was given another prototype or a Symbol.hasInstance after it was registered: register it after that. `
    : "";
}

/** A key's kind, and those of the keys that it is made of. */
function kindsOf(key: Key): Kind[] {
  const { refines = [], parts = [], within = key } = key as Partial<FullKey>;
  return [within.kind, ...[...refines, ...parts].flatMap(kindsOf)];
}

/** The tags that a value has in the fields that these keys read, such as `kind: "dot"`. */
export function notesOn(keys: readonly Key[], value: unknown): string {
  const noteOf = (kind: Kind): string | undefined => safely(() => kind.note?.(value as never), "");
  return unique(keys.flatMap(kindsOf)).map(noteOf).filter(Boolean).join(", ");
}

export function noHandler(
  name: string,
  layers: readonly Layer[],
  value: unknown,
  isNext: boolean | undefined,
): NoHandlerError {
  const keys = keysIn(layers);
  const notes = notesOn(keys, value);
  const prototypes = keys.map(({ prototype }) => prototype!).filter(Boolean);
  const cause = ifOutdated(keys, value) || twoCopiesAmong(value, prototypes);
  const [type, words] = [typeName(value), typeInWords(value)];
  return new NoHandlerError(
    `${name} has no ${isNext ? "next " : ""}handler for ${words}${notes && ` (${notes})`}. ` +
      `Its keys: ${listKeys(keys)}. ${cause}${ifCatchAll(keys)}` +
      `Add one with ${name}.register(${words === type ? "key" : `boxed(${type})`}, handler).`,
    name,
    type,
  );
}
