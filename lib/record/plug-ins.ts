// What a plug-in brings to the generic that uses it.
import { answersIn, kindsIn, type Layer, type Site, stacksAt } from "./layer.js";
import { merge } from "./merge.js";
import { type Call, canBeTakenBack, Entry, type Origin, Stack } from "./record.js";

/** Whether a handler has come through a use of a plug-in that `test` accepts. */
export function hasComeThrough({ origin }: Entry, test: (origin: Origin) => boolean): boolean {
  for (let one = origin; one; one = one.earlier) if (test(one)) return true;
  return false;
}

/** The plug-in that an entry began in, and those that it has come through since. */
export function plugInName({ title, earlier }: Origin): string {
  return earlier ? `${plugInName(earlier)}, through ${title}` : title;
}

/** What came under an id may be a plug-in's own earlier version, so nothing may rest on it. */
export const hasNoId = ({ call }: Stack): boolean => call.id === undefined;

/** A plug-in's own handlers for a key, in the order that they have on top of the shared ancestors'. */
function entriesOf(own: readonly Stack[], shared: readonly Layer[], site: Site): readonly Entry[] {
  const alone = merge(own);
  if (own.length < 2) return alone;
  const byId = new Map(alone.map((entry) => [entry.id, entry]));
  return merge([...stacksAt(shared, site).filter(hasNoId), ...own]).flatMap((entry) =>
    entry.stack.call.layer.line.length > shared.length ? entry : (byId.get(entry.id) ?? []),
  );
}

/** Gives a call of `use` the stacks that its plug-in of this number has now. */
export function bring(call: Call, { line, owner: { title } }: Layer, number: number): void {
  const user = call.layer.line;
  // A plug-in brings nothing from an ancestor of both generics: its user has that already.
  const shared = line.filter((layer, at) => layer === user[at]);
  const brought = line.slice(shared.length);
  const isFromChild = shared.length === user.length;

  // A plug-in may have copied from its user what the user can take back. The copy must not outlive that.
  const isUsers = ({ layer, isLent }: Origin): boolean =>
    isLent && user.some(({ serial }) => serial === layer);
  function copy({ id, registration, overrides, factory, caseName, origin, stack }: Entry): Entry {
    const [layer, isLent] = [stack.call.layer.serial, canBeTakenBack(stack.call)];
    // It still overrides the ancestors that its user has too. It never overrides the user's own layer.
    const depth = Math.min(overrides, shared.length, user.length - 1);
    return new Entry(id, registration, depth, factory, caseName, {
      title,
      layer,
      isLent,
      isFromChild,
      earlier: origin,
    });
  }

  for (const kind of kindsIn(brought)) {
    for (const answer of kind.answersIn?.(brought) ?? answersIn(brought, kind)) {
      const site = { kind, answer };
      const entries = entriesOf(stacksAt(brought, site), shared, site).filter(
        (entry) => !hasComeThrough(entry, isUsers),
      );
      if (entries.length) new Stack(entries[0]!.stack.key, call, entries.map(copy), number);
    }
  }
}
