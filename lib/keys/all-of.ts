import { refuse } from "../arguments.js";
import type { Inferring } from "../types/hints.js";
import type { AllOf, Context, Key } from "../types/keys.js";
import type { Passed } from "../types/match.js";
import { OneForEachList } from "../values/interning.js";
import { aboutClass, type Question } from "../values/questions.js";
import { fullKeysOf } from "./arguments.js";
import { defineKey, labelOf, signatureOf, unionOf } from "./define.js";
import { isWithin } from "./is-subclass.js";
import { baseOf, type FullKey } from "./key.js";
import { justAhead } from "./ranks.js";

type Parts = readonly FullKey[];

/** The most single keys that the unions in one `allOf` may multiply out to. */
const MAX_COMBINATIONS = 10_000;

const relations = /* @__PURE__ */ new OneForEachList<Question>();

/** An `allOf` is narrower than each of its parts, and than another `allOf` that it is a subclass of. */
function narrows(this: FullKey, other: FullKey): boolean | Question {
  const hasPart = ({ identity }: FullKey): boolean =>
    this.parts!.some((part) => part.identity === identity);
  if (!other.parts) return hasPart(other);
  const hasAll = other.parts.every(hasPart);
  if (hasAll && other.parts.length < this.parts!.length) return true;
  // That depends on prototypes, so it is asked again on each call.
  const [narrow, wide] = [this.parts!, other.parts];
  const covers = (these: Parts, those: Parts): boolean =>
    those.every((part) => these.some((one) => isWithin(one, [part])));
  return relations.get([narrow, wide], () =>
    aboutClass(() => covers(narrow, wide) && !covers(wide, narrow), true),
  );
}

function intersection(parts: Parts): object {
  const best = Math.min(...parts.map(({ rank }) => rank));
  const bases = parts.map(baseOf);
  const isFixed = bases.some(({ rank, rankFor }) => rank === best && !rankFor);
  return defineKey(`allOf(${parts.map(({ label }) => label).join(", ")})`, {
    parts,
    rank: justAhead(best),
    rankFor: isFixed ? undefined : rankQuestion(bases),
    reason: "all its keys match",
    narrows,
  });
}

function rankQuestion(parts: Parts): Question {
  return aboutClass((value) => {
    let best = Infinity;
    for (const { rank, rankFor } of parts) {
      best = Math.min(best, rankFor ? (rankFor.read(value) as number) : rank);
    }
    return justAhead(best);
  });
}

const intersections = /* @__PURE__ */ new OneForEachList<object>();

function intersect(given: Parts): object {
  const parts = new Map(given.map((part) => [signatureOf(part), part]));
  return intersections.get(Array.from(parts.keys()), () =>
    intersection(Array.from(parts.values())),
  );
}

/** An `allOf` inside another gives its parts, unless a guard has been put on it. */
function partsOf(key: FullKey): Parts {
  return key.parts ?? [key];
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
  const unions = keys.map((key) => fullKeysOf(where, key));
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
  return unionOf(where, singles, () => `allOf(${unions.map(labelOf).join(", ")})`);
}
