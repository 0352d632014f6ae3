// Runs a plan as a tree of closures, which needs no generated code.
import { isV8 } from "../values/engine.js";
import type { Callable } from "../values/reflect.js";
import { finding, findingSpeltOut, withoutSubject, withSubjectFirst } from "./calls.js";
import { byTest, FORKS, type Forks, instanceTest, type Read } from "./forks.js";
import { standIn } from "./ladders.js";
import {
  FEW,
  type Plan,
  type Source,
  type Subject,
  type Switch,
  type Test,
  worthTesting,
} from "./plan.js";
import { canSpellOut, speltOutForks } from "./spelt-out-forks.js";
import { unchangedTest } from "./unchanged.js";

const TYPES = ["string", "number", "boolean", "null", "object"];

/** Fills a fork's unused branches. */
function padded<Item>(items: readonly Item[], filler: Item): Item[] {
  return items.concat(Array(FEW - items.length).fill(filler));
}

/** How a call goes through the forks, which find its subject among their arguments. */
interface Passage {
  readonly forks: Forks;
  /** The position of the subject among those arguments. */
  readonly at: number;
  /** Makes what a fork calls for a handler, where that is not the handler itself. */
  readonly wrap?: (handler: Callable) => Callable;
  /** Makes what a call enters by, where that is not the first fork itself. */
  readonly enter?: (fork: Callable) => Callable;
}

function passageFor(subject: Subject, arities: ReadonlySet<number>): Passage {
  const forks = FORKS;
  if (isV8()) {
    if (subject === 0) return { forks, at: 0 };
    // V8 is fastest if the subject goes first, and the arguments follow it.
    return { forks, at: 0, wrap: withoutSubject, enter: (fork) => withSubjectFirst(subject, fork) };
  }
  const isFew = Array.from(arities).every(canSpellOut);
  if (typeof subject === "number" && subject < 3 && isFew) {
    return { forks: speltOutForks(subject), at: subject };
  }
  if (subject === 0) return { forks, at: 0 };
  // Other engines are fastest if the forks get the subject alone, and return the handler.
  const subjectOf = typeof subject === "number" ? (...args: unknown[]) => args[subject] : subject;
  return {
    forks: speltOutForks(0),
    at: 0,
    wrap: (handler) => () => handler,
    enter: (fork) => findingSpeltOut(subjectOf, fork),
  };
}

const readOf = ({ forPlan, read }: Test): Read => forPlan?.() ?? read;

export function asClosures(root: Plan, source: Source, arities: ReadonlySet<number>): Callable {
  const { forks, at, wrap, enter } = passageFor(source.subject, arities);
  const leaves = new WeakMap<Callable, Callable>();
  function leaf(handler: Callable): Callable {
    if (!wrap) return handler;
    // Not `ensure`: a call that the plan misses comes through here, and must allocate no callback.
    if (!leaves.has(handler)) leaves.set(handler, wrap(handler));
    return leaves.get(handler)!;
  }
  const byCache = (find: (value: never) => Callable): Callable =>
    finding(at, { find: (value) => leaf(find(value as never)) });
  const restart = wrap ? byCache((value) => source.find(value)) : source.viaCache;

  function buildSwitch(plan: Switch, other: Callable | undefined): Callable {
    const { question, cases, fork } = plan;
    const known = new Map(cases.map(({ answer, branch }) => [answer, build(branch)]));
    const otherwise = plan.otherwise && build(plan.otherwise);
    const tested = worthTesting(plan, FEW).map(({ answer }) => answer);
    const isAllTested = tested.length === known.size;
    const miss = otherwise
      ? (answer: unknown): Callable => (isAllTested ? otherwise : (known.get(answer) ?? otherwise))
      : (answer: unknown, value: unknown): Callable =>
          known.get(answer) ??
          known.get(fork.file(answer)) ??
          leaf(source.resume(fork, answer, value));
    if (!tested.length) return forks.byLookUp(other, question.read, known, miss);
    const branches = tested.map((answer) => known.get(answer)!);
    const compare = fork.choices ? forks.byAnswer : forks.byPrototype;
    return compare(other, padded(tested, tested[0]), branches, question.read, miss);
  }

  function build(plan: Plan, other?: Callable): Callable {
    switch (plan.is) {
      case "handler":
        return leaf(plan.handler);
      case "miss":
        return byCache((value) => source.resume(plan.fork, plan.answerOf(value), value));
      case "switch":
        return buildSwitch(plan, other);
      case "tests": {
        const rest = build(plan.otherwise);
        const branches = padded(
          plan.tests.map(([, branch]) => build(branch)),
          rest,
        );
        return forks.byGuards(
          other,
          plan.tests.map(([test]) => readOf(test)),
          [...branches, rest],
        );
      }
      case "ladder": {
        const types = plan.rungs.map(([prototype]) => standIn(prototype));
        const [branches, rest] = [
          plan.rungs.map(([, branch]) => build(branch)),
          build(plan.otherwise),
        ];
        if (types.length === 1 && !plan.links.length) {
          return byTest(other, instanceTest(types[0]!), branches[0]!, rest);
        }
        const holds = unchangedTest(plan.links);
        return forks.byClass!(other, types, [...padded(branches, rest), rest], holds);
      }
      case "types": {
        // Where nearly all values are objects, their own fork goes first. The call that this saves is
        // a tenth of Chromium's `tags` row.
        const objects = plan.cases.find(({ answer }) => answer === "object");
        const isFork = objects && objects.branch.is !== "handler" && objects.branch.is !== "miss";
        const first = isFork && objects.hits > 0.8 * plan.hits ? objects : undefined;
        const branchFor = (type: string): Callable => {
          const one = plan.cases.find(({ answer }) => answer === type);
          return one && one !== first ? build(one.branch) : restart;
        };
        const typed = forks.byType(restart, TYPES.map(branchFor));
        return first ? build(first.branch, typed) : typed;
      }
    }
  }

  const code = build(root);
  return enter?.(code) ?? code;
}
