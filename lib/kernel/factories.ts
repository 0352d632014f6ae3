import { checkFunction, refuse } from "../arguments.js";
import { NONE } from "../collections.js";
import type { Callable } from "../values/reflect.js";
import { readTable } from "./case-table.js";
import type { Kernel } from "./kernel.js";
import type { Member } from "./keys.js";
import { stacksAt } from "./layer.js";
import {
  type Call,
  type Entry,
  type Factory,
  type Registration,
  registrationsIn,
  type Stack,
} from "./record.js";

/** One run of a factory, for one generic. */
export interface Run<M extends Member> {
  readonly factory: Factory<M>;
  /** What it made, by `caseName`. */
  handlers: ReadonlyMap<unknown, Callable> | undefined;
  /** By the identity of a key, the stack that a handler was last found in. A late `next` needs it. */
  readonly stacks: Map<unknown, Stack<M>>;
  /** Once its call has been taken back: the runs that ended with it. */
  endedWith: ReadonlyMap<Registration, Run<M>> | undefined;
}

/** What the factories have made for one generic. A child makes its own, with its own `self`. */
export class Factories<M extends Member> {
  private runs: WeakMap<Registration, Run<M>> | undefined = undefined;

  constructor(private readonly kernel: Kernel<M>) {}

  /** Runs a factory, unless it has run for this generic. */
  runOf(factory: Factory<M>): Run<M> {
    const known = this.runs?.get(factory);
    if (known) return known;
    const { source, makesTable, where } = factory;
    const run: Run<M> = { factory, handlers: undefined, stacks: new Map(), endedWith: undefined };
    const result = source({ self: this.kernel.generic, next: this.kernel.newNext(run) });
    run.handlers = makesTable
      ? new Map(readTable(where, result))
      : new Map([[undefined, checkFunction(where, "factory's result", result)]]);
    (this.runs ??= new WeakMap()).set(factory, run);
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
    return run?.stacks.has(entry.stack.member.identity)
      ? this.caseOf(run, entry)
      : this.handlerOf(entry);
  }

  /** Runs an entry's factory, and checks what it has made. */
  check(entry: Entry<M>): void {
    if (entry.registration.isFactory) this.caseOf(this.runOf(entry.registration), entry);
  }

  private caseOf({ handlers }: Run<M>, { caseName }: Entry<M>): Callable {
    return (
      handlers!.get(caseName) ??
      refuse(
        this.kernel.title,
        `a factory left out the case "${String(caseName)}" when it ran again.`,
      )
    );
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
