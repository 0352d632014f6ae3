// Faster ways to ask an object for its nearest registered class. Each of them gives the answer that
// the question would, or else leaves the value to the question itself.
import type { Node } from "../cache/node.js";
import { unique } from "../collections.js";
import { directTest } from "../keys/direct.js";
import type { ClassQuestion } from "../resolve/table.js";
import { isV8 } from "../values/engine.js";
import { USUAL_DEPTH } from "../values/inherits.js";
import { ARRAY, OBJECT } from "../values/intrinsics.js";
import { builtInName, identityOf } from "../values/realms.js";
import { chainFrom } from "../values/reflect.js";
import { FEW, ifElse, type Inheritance, type Plan, type Switch, type Test } from "./plan.js";
import { testOfLinks } from "./unchanged.js";

/** What a plan has found out about a value so far. */
export interface Known {
  /** A function is neither. */
  readonly isObject: boolean;
  readonly isPrimitive?: boolean;
  /** A prototype that it inherits from. */
  readonly base?: object;
  /** The nearest registered one that has been asked for, and whether that is its own. */
  readonly prototype?: object;
  readonly isDirect?: boolean;
  /** Whether the chain of that prototype is known to be as it was. */
  readonly isUnchanged?: boolean;
}

type Facts = Omit<Known, "isObject">;

/** How long a ladder may be, and how many links it may have to check. */
export interface Limits {
  readonly rungs: number;
  readonly links: number;
  /** Whether a value's own prototype can be tested as fast as `instanceof`, which then needs no links. */
  readonly hasExactRungs?: boolean;
}

/** A fork of the cache that asks for a class, and what a sample has seen of it. */
export interface ClassFork {
  readonly fork: Node;
  readonly hits: number;
  readonly hitsOf: (answer: unknown) => number;
  /** How many of the values had this prototype as their own. */
  readonly directHitsOf: (prototype: object) => number;
  readonly after: (answer: unknown, facts?: Facts) => Plan;
  /** The plan that asks the question itself. */
  readonly asItIs: () => Switch;
}

/** A class with this prototype and no `Symbol.hasInstance` of its own. */
export function standIn(prototype: unknown): Function {
  return Object.assign(function () {}, { prototype });
}

export const OWN_PROTOTYPE: Test = { read: Object.getPrototypeOf };
const IS_ARRAY: Test = { read: Array.isArray };
const IS_LITERAL: Test = {
  read: (value) => Object.getPrototypeOf(value) === OBJECT,
  source: (bind) => `${bind(Object.getPrototypeOf)}(value)===${bind(OBJECT)}`,
};

function linksOf(prototypes: readonly object[]): Inheritance[] {
  const heirs = unique(prototypes.flatMap(chainFrom)).filter((link) => link !== OBJECT);
  return heirs.map((heir) => [heir, Object.getPrototypeOf(heir)]);
}

/** Finds the nearest of up to eight prototypes in a chain. */
function nearestAmong([a, b = a, c = a, d = a, e = a, f = a, g = a, h = a]: object[]): Test {
  return {
    read(value: object): unknown {
      let at: object | null = value;
      for (let depth = 0; at !== null && depth < USUAL_DEPTH; depth++) {
        at = Object.getPrototypeOf(at);
        if (at === a || at === b || at === c || at === d) return at;
        if (at === e || at === f || at === g || at === h) return at;
      }
      return null;
    },
  };
}

/**
 * Whether to allow for another realm's prototype of a built-in class having been moved under this base.
 * Then a value that inherits from the base may have a nearer class, which no local prototype stands for.
 * Closures do not allow for an unrelated registered base, which would cost Chromium's `mixed` row half again.
 */
function mayBeUnder(builtIn: object, base: object, { hasExactRungs }: Limits): boolean {
  if (builtIn === base) return false;
  if (hasExactRungs || base === OBJECT) return true;
  return chainFrom(builtIn).map(identityOf).includes(identityOf(base));
}

function planOfNearest(
  question: ClassQuestion,
  known: Known,
  limits: Limits,
  sample: ClassFork,
): Plan {
  const { fork, hits, after, directHitsOf } = sample;
  const miss: Plan = { is: "miss", fork, answerOf: question.read };
  // The answer for each registered prototype. At the root it is that for an object of no registered class.
  const keys = question.classes().filter(({ prototype }) => prototype && prototype !== OBJECT);
  const answers = new Map(
    keys.map(({ prototype, within, answer }) => [prototype!, within?.answer ?? answer]),
  );
  const inFixedOrder = Array.from(answers.keys());
  const [plain, other] = [{}, Object.create({})].map((value) => question.read(value as never));
  answers.set(OBJECT, other);

  const hitsOf = (prototype: object): number =>
    (answers.has(prototype) ? sample.hitsOf(answers.get(prototype)) : 0) +
    (prototype === OBJECT && plain !== other ? sample.hitsOf(plain) : 0);
  const registered = inFixedOrder.slice().sort((a, b) => hitsOf(b) - hitsOf(a));
  const builtIns = registered.filter(builtInName);

  /** What follows if this is the nearest of the registered prototypes in a value's chain. */
  function branch(prototype: object, facts: Facts = {}): Plan {
    if (!hitsOf(prototype)) return miss;
    const isSure = facts.isDirect || !builtIns.some((one) => mayBeUnder(one, prototype, limits));
    const wereDirect = directHitsOf(prototype) === hitsOf(prototype);
    if (prototype === OBJECT) {
      return isSure || wereDirect ? branchAtRoot(facts, isSure) : sample.asItIs();
    }
    const answer = answers.get(prototype);
    const rest = after(answer, { ...facts, prototype, ...(!isSure && { isDirect: wereDirect }) });
    if (isSure) return rest;
    const isNearest: Test = { read: (value) => question.read(value) === answer };
    return ifElse(wereDirect ? directTest(prototype) : isNearest, rest, miss);
  }

  function branchAtRoot({ isDirect }: Facts, isSure: boolean): Plan {
    const isAlike = isDirect || (isSure && plain === other);
    const rest = isAlike
      ? after(plain)
      : ifElse(IS_LITERAL, after(plain), isSure ? after(other) : miss);
    // An array whose prototype is `Object.prototype` is no plain object, and is still an `Array`.
    return plain !== other || keys.some(({ answer }) => answer === ARRAY)
      ? ifElse(IS_ARRAY, miss, rest)
      : rest;
  }

  function compare(test: Test, prototypes: object[], otherwise: Plan): Plan {
    const facts = { isDirect: test === OWN_PROTOTYPE };
    const cases = prototypes
      .filter(hitsOf)
      .map((one) => ({ answer: one, hits: hitsOf(one), branch: branch(one, facts) }))
      .sort((a, b) => b.hits - a.hits);
    return { is: "switch", fork, question: test, cases, otherwise };
  }

  // A value has no registered class if it reaches the root past all of them.
  const hasRoot = hitsOf(OBJECT) > 0;
  const all = hasRoot ? [...registered, OBJECT] : registered;

  // A value's own prototype settles it at once if that is registered. Then no links need a check.
  const direct = [...registered, OBJECT].filter(directHitsOf);
  const directShare = direct.reduce((sum, one) => sum + directHitsOf(one), 0) / hits;
  const areAllDirect = directShare === 1;
  if (areAllDirect && limits.hasExactRungs && (builtIns.length || !direct.includes(OBJECT))) {
    return compare(OWN_PROTOTYPE, direct, miss);
  }
  // As in a `next`. One small test saves a quarter of that row in Chromium.
  if (areAllDirect && !limits.hasExactRungs && direct.length === 1) {
    return ifElse(directTest(direct[0]!), branch(direct[0]!, { isDirect: true }), miss);
  }

  // `instanceof` saves two fifths of Chromium's `4 classes` row. Other engines read a prototype faster
  // than V8, and their `instanceof` may follow an endless chain for ever.
  if (isV8() && registered.length <= limits.links + 1) {
    const rungs = inOrder(hasRoot ? all : registered.filter(hitsOf), registered);
    // The first rung's class is ahead of any parent that it may gain. In a fixed order, plans share checks.
    const checked = inFixedOrder.filter((one) => one !== rungs[0]);
    const links = linksOf(checked);
    if (rungs.length && rungs.length <= limits.rungs && links.length <= limits.links) {
      if (known.base === rungs[0] && !links.length) return branch(rungs[0]!);
      const plans = rungs.map(
        (one) => [one, branch(one, { isUnchanged: checked.includes(one) })] as const,
      );
      return { is: "ladder", links, rungs: plans, otherwise: miss };
    }
  }

  if (areAllDirect) return compare(OWN_PROTOTYPE, direct, miss);
  // The short walk would pass another realm's built-in prototype.
  const isFew = all.length <= FEW && !builtIns.length;
  const walk = isFew ? compare(nearestAmong(all), all, sample.asItIs()) : sample.asItIs();
  // A short walk starts at the own prototype, so a fork for that alone must settle most calls to pay.
  return directShare > (isFew ? 0.8 : 0) ? compare(OWN_PROTOTYPE, direct, walk) : walk;
}

/** The rungs for these prototypes, each behind the registered ones that inherit from it. */
function inOrder(wanted: readonly object[], registered: readonly object[]): object[] {
  const chains = registered.map(chainFrom).sort((a, b) => b.length - a.length);
  const heirsOf = (base: object): object[] =>
    chains.filter((chain) => chain.includes(base, 1)).map(([heir]) => heir!);
  // V8 does not fold the prototype of `Array.prototype`. If it goes first, it needs no check.
  const first = registered.includes(ARRAY) ? [ARRAY] : [];
  return unique([...first, ...wanted].flatMap((one) => [...heirsOf(one), one]));
}

export function planOfClasses(
  question: ClassQuestion,
  known: Known,
  limits: Limits,
  sample: ClassFork,
): Plan {
  if (!question.last) return planOfNearest(question, known, limits, sample);
  const { prototype, isUnchanged } = known;
  if (!chainFrom(prototype).includes(OBJECT)) return sample.asItIs();
  // The class after a known one is the same for all values, for as long as that one's chain is.
  const branch = sample.after(question.read(Object.create(prototype!) as never), {
    ...known,
    isUnchanged: true,
  });
  const miss: Plan = { is: "miss", fork: sample.fork, answerOf: question.read };
  if (isUnchanged) return branch;
  const links = linksOf([prototype!]);
  return links.length > FEW ? sample.asItIs() : ifElse(testOfLinks(links), branch, miss);
}

/** A question of yes or no about an object. One for a class, as in an `allOf`, is first put to `instanceof`. */
export function planOfTest(fork: Node, { rungs }: Limits, after: ClassFork["after"]): Plan {
  const question = fork.question!;
  const { prototype } = question;
  const no = after(false);
  if (!prototype || !isV8() || rungs < 2) return ifElse(question, after(true), no);
  const miss: Plan = { is: "miss", fork, answerOf: question.read };
  const otherwise = no.is === "miss" ? miss : ifElse(question, miss, no);
  return {
    is: "ladder",
    links: [],
    rungs: [[prototype, after(true, { base: prototype })]],
    otherwise,
  };
}
