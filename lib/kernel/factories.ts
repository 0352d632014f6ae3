import { checkFunction, refuse } from "../arguments.js";
import { ensure, NONE } from "../collections.js";
import type { Callable } from "../values/reflect.js";
import { readTable } from "./case-table.js";
import type { Kernel } from "./kernel.js";
import type { Member } from "./keys.js";
import { stacksAt } from "./layer.js";
import {
  type Call,
  type Entry,
  type Factory,
  type Made,
  type Registration,
  registrationsIn,
  type Stack,
} from "./record.js";

/** The record of a factory that returns a table of cases, or else one handler. It has no keys yet. */
export function newFactory<M extends Member>(
  where: string,
  given: unknown,
  makesTable: boolean,
): Factory<M> {
  const source = checkFunction(where, "factory", given);
  const make = (self: Callable, next: Callable): Made => {
    const result = source({ self, next });
    return makesTable
      ? new Map(readTable(where, result))
      : new Map([[undefined, checkFunction(where, "factory's result", result)]]);
  };
  return { isFactory: true, source, members: NONE, make };
}

/** One run of a factory, for one generic. */
export class Run<M extends Member> {
  readonly next: Callable;
  /** What the factory made, once it has returned. */
  handlers: Made | undefined = undefined;
  /** By the identity of a key, the stack that a handler was last found in. A late `next` needs it. */
  readonly stacks = new Map<unknown, Stack<M>>();
  /** Once its call has been taken back: the runs that ended with it. */
  endedWith: ReadonlyMap<Registration, Run<M>> | undefined = undefined;

  constructor(
    readonly factory: Factory<M>,
    kernel: Kernel<M>,
  ) {
    this.next = kernel.newNext(this);
  }
}

/** What the factories have made for one generic. A child makes its own, with its own `self`. */
export class Factories<M extends Member> {
  private runs: WeakMap<Registration, Run<M>> | undefined = undefined;

  constructor(private readonly kernel: Kernel<M>) {}

  /** A factory's run for this generic. It has its `next` before the factory is called. */
  begin(factory: Factory<M>): Run<M> {
    return ensure((this.runs ??= new WeakMap()), factory, () => new Run(factory, this.kernel));
  }

  /** Runs a factory, unless it has run for this generic. */
  runOf(factory: Factory<M>): Run<M> {
    const run = this.begin(factory);
    run.handlers ??= factory.make(this.kernel.generic, run.next);
    return run;
  }

  /** An entry's handler, as the user gave it or as its factory made it for this generic. */
  handlerOf(entry: Entry<M>): Callable {
    const { registration, stack } = entry;
    if (!registration.isFactory) return registration.source;
    const run = this.runOf(registration);
    run.stacks.set(stack.member.identity, stack);
    return this.caseOf(run, entry);
  }

  /** The same for a removed handler's `next`. It reaches the runs that ended with its own, and starts none anew. */
  handlerAsItWas(entry: Entry<M>, { endedWith }: Run<M>): Callable {
    const run = endedWith?.get(entry.registration) ?? this.runs?.get(entry.registration);
    return run?.handlers && run.stacks.has(entry.stack.member.identity)
      ? this.caseOf(run, entry)
      : this.handlerOf(entry);
  }

  /** Runs an entry's factory, and checks what it has made. */
  check(entry: Entry<M>): void {
    if (entry.registration.isFactory) this.caseOf(this.runOf(entry.registration), entry);
  }

  private caseOf({ handlers }: Run<M>, { caseName }: Entry<M>): Callable {
    const handler = handlers!.get(caseName);
    if (handler) return handler;
    const missing = caseName === undefined ? "its handler" : `the case "${String(caseName)}"`;
    return refuse(this.kernel.title, `a factory left out ${missing} when it ran again.`);
  }

  /**
   * Follows a change to these keys, so that no run keeps an old version alive. A factory may outlive
   * a call that is taken back, in a module that was not edited. Its run then moves to a stack that
   * still has it, or else ends.
   */
  follow(changes: ReadonlyMap<unknown, unknown>, takenBack: Call<M> | undefined): void {
    const { runs } = this;
    if (!runs) return;
    const ended = new Map<Registration, Run<M>>();
    for (const registration of Array.from(takenBack?.stacks ?? NONE).flatMap(registrationsIn)) {
      const run = runs.get(registration);
      if (run) ended.set(registration, run);
    }
    for (const identity of changes.keys()) {
      for (const stack of stacksAt(this.kernel.layers, identity)) {
        for (const registration of registrationsIn(stack)) {
          runs.get(registration)?.stacks.set(identity, stack);
          ended.delete(registration);
        }
      }
    }
    ended.forEach((run, registration) => {
      run.endedWith = ended;
      runs.delete(registration);
    });
  }
}
