// Runs a plan as a tree of closures, which needs no generated code.
import type { Subject } from "../kernel/blueprint.js";
import { isV8 } from "../values/engine.js";
import type { Callable } from "../values/reflect.js";
import { finding, findingSpeltOut, withoutSubject, withSubjectFirst } from "./calls.js";
import { byTest, type Forks, forksFor, type Gate, instanceTest } from "./forks.js";
import { FEW, type Plan, type Source, worthTesting } from "./plan.js";
import { canSpellOut, speltOutForks } from "./spelt-out-forks.js";

const TYPES = ["string", "number", "boolean", "null", "object"];

function branchFor({ branches }: Plan, answer: unknown): Plan | undefined {
  return branches.find(({ node }) => node.answer === answer);
}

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

function passageFor(subject: Subject, arities: ReadonlySet<number>, isFinal: boolean): Passage {
  const forks = forksFor(isFinal);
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

export function asClosures(
  root: Plan,
  source: Source,
  rootGate: Gate,
  arities: ReadonlySet<number>,
  isFinal: boolean,
): Callable {
  const { forks, at, wrap, enter } = passageFor(source.subject, arities, isFinal);
  const leaves = new WeakMap<Callable, Callable>();
  // Not `ensure`: a call that the plan misses comes through here, and must allocate no callback.
  const leaf = (handler: Callable): Callable =>
    wrap ? (leaves.get(handler) ?? leaves.set(handler, wrap(handler)).get(handler)!) : handler;
  const restart = wrap
    ? finding(at, { find: (value) => leaf(source.find(value)) })
    : source.viaCache;
  /** Goes on in the cache from a fork, with the answer that `answerOf` gives. */
  const resuming = ({ node }: Plan, answerOf: (value: never) => unknown): Callable =>
    finding(at, { find: (value) => leaf(source.resume(node, answerOf(value as never), value)) });

  function build(plan: Plan, gate?: Gate, other = restart): Callable {
    const { node, rungs } = plan;
    const { question } = node;
    if (!question) return leaf(node.result as Callable);
    const { read } = question;

    if (question.yesOrNo) {
      const after = (fork: Plan, answer: boolean): Callable => {
        const branch = branchFor(fork, answer);
        return branch ? build(branch) : resuming(fork, () => answer);
      };
      // A run of guards, each asked when the last says no, is one fork.
      const run: Plan[] = [];
      for (
        let one: Plan | undefined = plan;
        one?.node.noAndYes && run.length < FEW;
        one = branchFor(one, false)
      ) {
        run.push(one);
      }
      const guards = run.map((one) => one.node.question!.read);
      const accepted = run.map((one) => after(one, true));
      const rest = after(run[run.length - 1]!, false);
      return forks.byGuards(gate, other, guards, [...padded(accepted, rest), rest]);
    }

    const rest = resuming(plan, read);
    if (rungs) {
      const types = rungs.map(([type]) => type);
      const branches = rungs.map(([, branch]) => (branch ? build(branch) : rest));
      if (rungs.length === 1) {
        return byTest(gate, other, instanceTest(types[0]!), branches[0]!, rest);
      }
      return forks.byClass!(gate, other, types, [...padded(branches, rest), rest]);
    }

    const known = new Map(plan.branches.map((branch) => [branch.node.answer, build(branch)]));
    const miss = (answer: unknown, value: unknown): Callable =>
      known.get(answer) ?? known.get(node.file(answer)) ?? leaf(source.resume(node, answer, value));
    const tested = worthTesting(plan, FEW).map((branch) => branch.node.answer);
    const branches = tested.map((answer) => known.get(answer)!);
    if (!tested.length) return forks.byLookUp(gate, other, read, known, miss);
    const fork = node.weak ? forks.byPrototype : forks.byAnswer;
    return fork(gate, other, padded(tested, tested[0]), branches, read, miss);
  }

  // Where nearly all values are objects, their own fork goes first and checks the gate. The call
  // that this saves is a tenth of Chromium's `tags` row.
  const objects = branchFor(root, "object");
  const isFirst = objects?.node.question && objects.hits > 0.8 * root.hits;
  const forType = (type: string): Callable => {
    const branch = branchFor(root, type);
    return branch && !(isFirst && branch === objects) ? build(branch) : restart;
  };
  const typed = forks.byType(rootGate, restart, TYPES.map(forType));
  const code = isFirst ? build(objects, rootGate, typed) : typed;
  return enter?.(code) ?? code;
}
