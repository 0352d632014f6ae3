// `use`, in the naive model. A copy of an entry or of a pair has the `origin` of the first one.
import { DuplicateHandlerError } from "singledispatch";
import { isCycle, lineage, preferencesOf } from "./model.js";

const originOf = (one) => one.origin ?? one;
const isAmong = (list, one) => list.map(originOf).includes(originOf(one));

/** Changes `generic` as `use` should, or leaves it alone and returns the class of the error. */
export function use(generic, plugIn, { replace, signal }, time) {
  const layers = lineage(plugIn).filter((one) => !lineage(generic).includes(one));
  const offered = layers.toReversed().flatMap((one) => one.entries);
  const present = lineage(generic).flatMap((one) => one.entries);
  const keys = new Set(offered.toSorted((a, b) => a.time - b.time).map(({ key }) => key));

  let { entries } = generic;
  for (const key of keys) {
    const stack = offered.filter((entry) => entry.key === key);
    const own = entries.filter((entry) => entry.key === key);
    const rivals = own.filter((entry) => !isAmong(stack, entry));
    const added = stack.filter((entry) => !isAmong(present, entry));
    if (!added.length) continue;
    if (rivals.length && !replace) return DuplicateHandlerError;
    const since = own[0]?.time ?? (time += 0.001);
    entries = [
      ...entries.filter((entry) => !rivals.includes(entry)),
      ...added.map((entry) => ({ ...entry, origin: originOf(entry), time: since, signal })),
    ];
  }

  const held = preferencesOf(generic);
  const pairs = preferencesOf(plugIn)
    .filter((pair) => layers.some((one) => one.preferences.includes(pair)) && !isAmong(held, pair))
    .map((pair) => Object.assign([...pair], { origin: originOf(pair), signal }));
  if (pairs.some(([a, b]) => isCycle([...held, ...pairs], a, b))) return TypeError;

  Object.assign(generic, { entries, preferences: [...generic.preferences, ...pairs] });
  return undefined;
}
