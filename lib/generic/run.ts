import { refuse } from "../arguments.js";
import { Layer } from "../record/layer.js";
import { placeOf } from "../record/pile.js";
import type { Entry, Factory, Made, Removal, Stack } from "../record/record.js";
import { Finder, type Next } from "../resolve/finder.js";
import type { Callable } from "../values/reflect.js";
import type { Core } from "./core.js";

/** If a stack has been removed or hidden: what went with it, and when. */
function lossOf(stack: Stack): Removal | undefined {
  if (stack.removal) return stack.removal;
  const lowest = stack.call.layer.pileOf(stack.key)!.inForce()[0]!;
  return placeOf(stack) < placeOf(lowest) ? { stacks: [], at: lowest.serial } : undefined;
}

/** One run of a factory, for one generic. A child has its own, with its own `self`. */
export class Run implements Next {
  readonly next: Callable;
  /** What the factory made, once it has returned. */
  handlers?: Made;
  /** The stack that a handler of it was last found in. A late `next` needs that. */
  stack?: Stack;
  /** How many entries it has in its generic's own layer. */
  uses = 0;
  private isRunning = false;

  constructor(
    readonly factory: Factory,
    private readonly core: Core,
  ) {
    this.next = core.engine.caller(core, this);
  }

  /** Runs the factory, unless it has run. */
  finish(): Made {
    if (this.handlers) return this.handlers;
    if (this.isRunning) {
      this.refuse("a factory has called self() on its own key. Move that call into its handler.");
    }
    this.isRunning = true;
    try {
      return (this.handlers = this.factory.make(this.core.generic, this.next));
    } finally {
      this.isRunning = false;
    }
  }

  handlerOf({ caseName }: Entry): Callable {
    const handler = this.finish().get(caseName);
    if (handler) return handler;
    const missing = caseName === undefined ? "its handler" : `the case "${String(caseName)}"`;
    this.refuse(`a factory left out ${missing} when it ran again.`);
  }

  private refuse(problem: string): never {
    refuse(this.core.title, problem);
  }

  earlier({ layers }: Finder): Finder | undefined {
    const { core, stack, handlers } = this;
    if (!handlers?.size) {
      this.refuse(
        "next() has nothing to follow, since its factory has returned no handler for this generic. Call next() inside such a handler, and self() inside any other.",
      );
    }
    const loss = layers === core.layers && stack && lossOf(stack);
    if (!loss) return undefined;
    const copies = layers.map((layer) => {
      const copy = new Layer(core, [], layer.resolver);
      for (const one of [...layer.stacks(), ...loss.stacks]) {
        if (one.call.layer === layer && one.serial < loss.at) copy.add(one);
      }
      return copy;
    });
    return new Finder(copies, core);
  }
}
