// Rules 1 and 2: finds the keys that match a value, with their ranks. It never touches the value, and
// asks as little about it as it can, since each question is asked again on every call.
import { ensure } from "../collections.js";
import { CLASSES } from "../keys/classes.js";
import { directTest } from "../keys/direct.js";
import { lateTestsOf, mayMatch } from "../keys/key.js";
import { atLink, PREDICATE, ROOT, TAGGED } from "../keys/ranks.js";
import { OBJECT, WRAPPERS } from "../values/intrinsics.js";
import { NULL, NULLISH } from "../values/links.js";
import { type Ask, TYPE } from "../values/questions.js";
import { isObjectType, MAX_DEPTH } from "../values/reflect.js";
import type { Candidate, Shortlist } from "./candidate.js";
import { withNarrower } from "./preferences.js";
import type { Family, Step, Table } from "./table.js";

/** What is wanted: the candidates that could win a call, those near the top for a `next`, or all. */
export type Goal = "call" | "next" | "all";

interface Match extends Family {
  readonly step: Step;
  /** Until it `isRanked`, this is the best that it can be, and right only beside others of its step. */
  rank: number;
  isRanked: boolean;
}

/** No rank can leave its zone. They are the value itself, a class's ancestors, the chain, and the rest. */
function zoneOf(rank: number): number {
  return [TAGGED, atLink(0, "exact") - 1, atLink(ROOT, "unrelated hook")].filter(
    (end) => rank > end,
  ).length;
}

/** Whether a match has a handler that no guard or hook can turn down. */
const isSure = ({ members }: Match): boolean =>
  !lateTestsOf(members[members.length - 1]!.key).length;

/** Most values are direct instances of their class, and asking that is far cheaper than asking for a rank. */
function rankIfOwnClass(match: Match, ask: Ask): boolean {
  const { base, step, rank } = match;
  return (match.isRanked ||=
    step.kind === CLASSES && rank === base.rank && !!ask(directTest(base.prototype!)));
}

/** Takes a table's steps in turn, until no other could win. Says whether it took them all. */
function findMatches(table: Table, ask: Ask, goal: Goal, found: Match[]): boolean {
  const type = ask(TYPE);

  /** Whether the search may end, because a match that `isBest` is sure to apply. */
  function mayStop(isBest: (match: Match) => boolean): boolean {
    if (goal === "all" || found.some((match) => match.isChallenged)) return false;
    // A predicate with no key is asked here, so that a value which it accepts is asked nothing else.
    const isAccepted = ({ members, rank }: Match): boolean =>
      goal === "call" &&
      rank === PREDICATE &&
      members.some(({ key }) => key.guards.every((guard) => ask(guard)));
    return found.some((match) => (isSure(match) || isAccepted(match)) && isBest(match));
  }

  /** Adds what is filed under an answer, which is so far along its line. */
  function add(step: Step, answer: unknown, order = 0): void {
    for (const family of table.familiesAt(step.kind, answer)) {
      const { within, test, rank, rankFor } = family.base;
      if (within && !ask(test!)) continue;
      found.push({
        ...family,
        step,
        rank: rankFor ? rank + order / MAX_DEPTH : rank,
        isRanked: !rankFor,
      });
    }
  }

  /** Says whether it came to the end. */
  function followLine(step: Step): boolean {
    const seen: unknown[] = [undefined];
    for (;;) {
      const answer = ask(table.questionAfter(step.kind, seen[seen.length - 1]));
      // A proxy may give another chain each time that it is asked.
      if (seen.includes(answer)) return true;
      add(step, answer, seen.push(answer) - 2);
      if (answer === OBJECT) return true;
      if (mayStop((match) => match.step === step)) return false;
    }
  }

  let isComplete = true;
  for (const step of table.steps) {
    const { kind, key, rank } = step;
    const isAhead = (match: Match): boolean =>
      match.rank < rank && (zoneOf(match.rank) < zoneOf(rank) || rankIfOwnClass(match, ask));
    if (mayStop(isAhead)) return false;
    if (kind.takes?.(type) === false) continue;

    if (key) {
      if (mayMatch(key, ask)) add(step, key.answer);
    } else if (kind.question) {
      add(step, ask(kind.question));
    } else if (kind !== CLASSES || (isObjectType(type) && table.hasClasses())) {
      isComplete = followLine(step) && isComplete;
    } else {
      if (type === "null") add(step, NULL);
      add(step, isObjectType(type) ? OBJECT : (WRAPPERS.get(type) ?? NULLISH));
    }
  }
  return isComplete;
}

/** A protocol is never behind one that it extends, so a call need not ask for their ranks. */
function withoutExtended(found: readonly Match[]): Match[] {
  const isBeaten = (wide: Match): boolean =>
    found.some((one) => isSure(one) && !one.base.parts && one.base.narrows?.(wide.base) === true);
  return found.filter((one) => !isBeaten(one));
}

function rankRivals(found: Match[], ask: Ask): void {
  const hasRival = ({ step, rank }: Match): boolean =>
    found.some((other) => other.step !== step && zoneOf(other.rank) === zoneOf(rank));
  for (const match of found.filter(hasRival)) {
    if (!rankIfOwnClass(match, ask)) match.rank = ask(match.base.rankFor!) as number;
  }
  found.sort((a, b) => a.rank - b.rank);
}

/** The matches that one is narrower than, where that settles a tie or bears on a preference. */
function widerThan(narrow: Match, found: readonly Match[], ask: Ask): Match[] {
  return found.filter((wide) => {
    const { isPreferred } = wide;
    const { lastTest } = wide.base;
    const counts = narrow.rank < wide.rank ? isPreferred : narrow.rank === wide.rank;
    if (!counts || wide === narrow || (isPreferred && lastTest && !ask(lastTest))) return false;
    // Of two keys that one step has found, such as two classes, the nearer is the narrower.
    const answer = narrow.step === wide.step || narrow.base.narrows?.(wide.base);
    return typeof answer === "object" ? ask(answer) : answer;
  });
}

/** Searches a table. Equal searches share the shortlist that is in `known`, since it may be long. */
export function search(
  table: Table,
  ask: Ask,
  goal: Goal,
  known = new Map<string, Shortlist>(),
): Shortlist {
  let found: Match[] = [];
  const isComplete = findMatches(table, ask, goal, found);
  // A key that is preferred over a late match may lie in a line that was left before its end.
  if (!isComplete && found.some((match) => match.isChallenged)) {
    return search(table, ask, "all", known);
  }
  if (goal === "call" && !table.preferences.losers.size) found = withoutExtended(found);
  rankRivals(found, ask);
  const wider = found.map((match) => widerThan(match, found, ask));

  const summary = found.map(({ serial, rank }, at) => [
    serial,
    rank,
    wider[at]!.map((one) => one.serial),
  ]);
  return ensure(known, JSON.stringify([isComplete, summary]), () => {
    const identities = wider.map((all) => all.map(({ base }) => base.identity));
    const candidates = found.flatMap(({ members, rank }, at) =>
      // With a spread, V8 would give each a shape of its own, and the rules would read them slowly.
      members.map(({ key, entries }): Candidate => ({
        key,
        entries,
        passed: 0,
        rank,
        tests: lateTestsOf(key),
        wider: identities[at]!,
      })),
    );
    const pairs = found.flatMap(({ base }, at) =>
      identities[at]!.map((wide) => [base.identity, wide] as const),
    );
    const completeTo = isComplete ? Infinity : (found.find(isSure)?.rank ?? PREDICATE);
    return { candidates, preferences: withNarrower(table.preferences, pairs), completeTo };
  });
}
