import { refuse } from "../arguments.js";
import {
  type Definition,
  defineKey,
  type Kind,
  makeKey,
  type Search,
} from "../definitions/definition.js";
import { intern } from "../definitions/intern.js";
import { justAhead, NEVER } from "../definitions/ranks.js";
import { labelOf, membersOf } from "../definitions/union.js";
import { ensure } from "../collections.js";
import type { Inferring } from "../types/hints.js";
import type { AllOf, Context, Key } from "../types/keys.js";
import type { Passed } from "../types/match.js";

type Parts = readonly Definition[];

/** The most single keys that the unions in one `allOf` may multiply out to. */
const MAX_COMBINATIONS = 10_000;

/** The rank at which one key matches, or `undefined` if it does not. Its guards are asked now. */
function rankOf(part: Definition, search: Search): number | undefined {
  let best: number | undefined;
  for (const [kind, wanted] of part.filedUnder) {
    kind.search({
      ...search,
      ids: () => [wanted],
      found(id, rank, _reason, hook) {
        // `includes` compares as a `Map` does: `NaN` equals itself, and `-0` equals `0`.
        if ([wanted].includes(id) && (!hook || search.passes([hook]))) best ??= rank;
      },
    });
  }
  return best !== undefined && search.passes(part.guards) ? best : undefined;
}

function searchAll(search: Search): void {
  for (const parts of search.ids() as Parts[]) {
    let best = Infinity;
    const isMatch = parts.every((part) => {
      const rank = rankOf(part, search);
      best = Math.min(best, rank ?? best);
      return rank !== undefined;
    });
    if (isMatch) search.found(parts, justAhead(best), () => "all its keys match");
  }
}

/** One kind for each best rank, so that a call with a better match asks none of its questions. */
const kinds = new Map<number, Kind>();

/** The stand-in kind for keys inside an `allOf`. Filing them lets the cache tell their values apart. */
function asPart(kind: Kind): Kind {
  const { note, isExact } = kind;
  return (kind.asPart ??= { bestRank: NEVER, search() {}, note, isExact, isForParts: true });
}

const partsByKey = new WeakMap<object, Set<object>>();

function intersect(parts: Parts): object {
  const identities = new Set(parts.map(({ identity }) => identity));
  return intern(["allOf", ...Array.from(identities)], () => {
    const filings = parts.flatMap(({ filedUnder }) => filedUnder);
    const bestRank = justAhead(Math.min(...filings.map(([kind]) => kind.bestRank)));
    const key = defineKey<object>(`allOf(${parts.map(({ label }) => label).join(", ")})`, {
      filedUnder: [
        [ensure(kinds, bestRank, () => ({ bestRank, search: searchAll })), parts],
        ...filings.map(([kind, id]) => [kind.isForParts ? kind : asPart(kind), id] as const),
      ],
      parts,
      extends(other) {
        const theirs = partsByKey.get(other);
        return (
          !!theirs &&
          theirs.size < identities.size &&
          Array.from(theirs).every((one) => identities.has(one))
        );
      },
    });
    partsByKey.set(key, identities);
    return key;
  });
}

/** An `allOf` inside another gives its parts, unless a guard has been put on it. */
function partsOf(member: Definition): Parts {
  return (!member.guards.length && member.parts) || [member];
}

/**
 * A key for what all its keys match. They are asked from left to right, each only about values that
 * passed those before it. It ranks just ahead of the best-ranked of them.
 *
 * @example
 * statusOf.register(allOf(Error, tagged("code", "ENOENT")), () => 404);
 */
export function allOf<
  const A extends Key<Declared>,
  const B extends Key<Passed<Declared, A>>,
  const Others extends readonly Key<Passed<Passed<Declared, A>, B>>[],
  Declared = unknown,
  Hinted = unknown,
>(
  a: A | Context<Declared> | NoInfer<Context<Hinted>>,
  b: B | Context<Passed<Declared, A>> | NoInfer<Context<Hinted>>,
  ...others: Others
): AllOf<[A, B, ...Others], Declared> & Inferring<Hinted>;
export function allOf(...keys: unknown[]): unknown {
  const where = "allOf()";
  if (keys.length < 2) refuse(where, `expected at least two keys, but got ${keys.length}.`);
  const unions = keys.map((key) => membersOf(where, key));
  if (unions.reduce((count, union) => count * union.length, 1) > MAX_COMBINATIONS) {
    refuse(where, `its unions make over ${MAX_COMBINATIONS} combinations. Test one with when().`);
  }

  // With a union among its keys, it is the union of one `allOf` for each member.
  const singles = unions
    .reduce<Parts[]>(
      (heads, union) =>
        heads.flatMap((head) => union.map((member) => head.concat(partsOf(member)))),
      [[]],
    )
    .map(intersect);
  if (singles.length === 1) return singles[0];
  return intern(["union of allOf", ...singles], () =>
    makeKey<object>(`allOf(${unions.map(labelOf).join(", ")})`, () => membersOf(where, singles)),
  );
}
