// How a generic of the main entry, and each of its `next` functions, finds what to run.
import { Rankings } from "../cache/rankings.js";
import type { Definition } from "../definitions/definition.js";
import { HotPath } from "../hot-path/hot-path.js";
import type { Outcome } from "../hot-path/plan.js";
import type { Subject } from "../kernel/blueprint.js";
import { afterRemoval, type View } from "../kernel/chain.js";
import type { Run } from "../kernel/factories.js";
import type { Kernel } from "../kernel/kernel.js";
import { BY_RESOLVER, type FieldName } from "../kernel/keys.js";
import { fieldsIn } from "../kernel/layer.js";
import { LookUp } from "../kernel/look-up.js";
import type { Entry } from "../kernel/record.js";
import { entryOf, searchIn, type Shortlist } from "../ranking/candidates.js";
import { choose } from "../ranking/choose.js";
import { definitionsIn, keyOfTag, type MainLayer } from "../ranking/main-layer.js";
import { Ranking } from "../ranking/ranking.js";
import { isTie, type Pool } from "../ranking/rules.js";
import { typeName } from "../values/describe.js";
import type { Ask } from "../values/questions.js";
import { type Callable, safeToCall } from "../values/reflect.js";
import { ambiguity, mismatch, noHandler } from "./failures.js";

type MainView = View<MainLayer, Definition>;

/** What sets apart the generics that the library makes for its own use. */
export interface Traits {
  /** Whether only the library calls it, so that it needs no private copy of the caller. */
  readonly isInternal?: boolean;
  /** Whether it serves a dispatching method, whose errors give other advice. */
  readonly isMethod?: boolean;
  /** Whether it is an operation of a set, or a child of one. */
  readonly isOperation?: boolean;
}

/** The root layer of each family of generics in which one has been called. */
const familiesAtWork = new WeakSet<MainLayer>();

export class Dispatcher {
  readonly hotPath: HotPath;
  readonly layers: readonly MainLayer[];
  private readonly subject: Subject;
  /** The kernel's look-up, or `null` where the keys need the resolver. It is made at a call. */
  private knownLookUp: LookUp<Definition> | null | undefined = undefined;
  private rankings: Rankings | undefined = undefined;
  /** The `next` functions that have learnt anything since the last change. */
  private busyNexts: Set<HotPath> | undefined = undefined;

  constructor(
    private readonly kernel: Kernel<Definition, MainLayer>,
    private readonly traits: Traits,
  ) {
    const { layers, blueprint } = kernel;
    const { name, subject } = blueprint;
    this.layers = layers;
    this.subject = typeof subject === "number" ? subject : safeToCall(subject);
    this.hotPath = new HotPath({
      name,
      subject: this.subject,
      // A child that is made after its family's first call is likely to serve just one request.
      isHeld: !traits.isInternal && !familiesAtWork.has(layers[layers.length - 1]!),
      isOperation: traits.isOperation,
      layers,
      lookUp: (value) => this.lookUp()?.first(value),
      onEmpty: () => this.forget(),
      decide: (shortlist, ask) => this.outcomeOf(choose(shortlist, ask), this, false),
    });
  }

  /** The kernel's look-up, if that can rank all the keys. */
  private lookUp(): LookUp<Definition> | null {
    const known = this.knownLookUp;
    if (known === null || (known && !known.isOutdated())) return known;
    const { layers } = this;
    familiesAtWork.add(layers[layers.length - 1]!);
    const fields = fieldsIn(layers);
    const needsResolver =
      fields.length > 1 || layers.some((one) => one.hasPreferences || one.routes.has(BY_RESOLVER));
    return (this.knownLookUp = needsResolver ? null : new LookUp(this, fields[0], this));
  }

  handlerOf(entry: Entry<Definition>): Callable {
    return safeToCall(this.kernel.factories.handlerOf(entry));
  }

  identityOfTag(tag: unknown, field: FieldName): unknown {
    return keyOfTag(this.layers, field, tag)?.identity;
  }

  lastResort(value: unknown, isNext: boolean): Callable {
    const { title, blueprint } = this.kernel;
    if (!blueprint.fallback) throw noHandler(title, this.layers, value, isNext);
    return safeToCall(blueprint.fallback);
  }

  private outcomeOf(group: Pool, view: MainView, isNext: boolean): Outcome {
    const { title, blueprint } = this.kernel;
    if (isTie(group)) {
      return {
        errorFor: (value) => ambiguity(title, group, typeName(value), this.traits.isMethod),
      };
    }
    const handler = group[0] ? view.handlerOf(entryOf(group[0])) : blueprint.fallback;
    if (handler) return safeToCall(handler);
    return { errorFor: (value) => noHandler(title, this.layers, value, isNext) };
  }

  handlerFor(ask: Ask, type: () => string): Callable | undefined {
    const { title, blueprint, factories } = this.kernel;
    const group = choose(searchIn(this.layers)(ask), ask);
    if (isTie(group)) throw ambiguity(title, group, type());
    return group[0] ? factories.handlerOf(entryOf(group[0])) : blueprint.fallback;
  }

  newNext(run: Run<Definition>): Callable {
    const { factory } = run;
    const { layers, subject } = this;
    const rankings = (): Rankings => (this.rankings ??= new Rankings(layers));
    const former = afterRemoval(run, this.kernel, (view: MainView) => view);
    const errorFor = (value: unknown): Error => mismatch(this.kernel.title, run, value);

    const lookUp = (value: unknown): Callable | undefined => {
      // A `next` may be the first to see that an ancestor has changed.
      this.hotPath.cache.refresh();
      const chains = this.lookUp();
      const found = chains?.after(factory, value);
      if (chains && !found && !former()) throw errorFor(value);
      return found;
    };

    const decide = (shortlist: Shortlist, ask: Ask): Outcome => {
      const group = rankings().of(shortlist).after(factory, ask);
      const view = group ? undefined : former();
      if (view) {
        const late = new Ranking(searchIn(view.layers, true)(ask)).after(factory, ask);
        return late ? this.outcomeOf(late, view, true) : { errorFor };
      }
      // A removed handler's `next` is not listed, because the list would keep it alive.
      (this.busyNexts ??= new Set()).add(hotPath);
      return group ? this.outcomeOf(group, this, true) : { errorFor };
    };

    const hotPath = new HotPath({
      name: "next",
      subject,
      layers,
      otherKeys: () => definitionsIn(former()?.layers ?? []),
      search: () => rankings().search(),
      lookUp,
      decide,
    });
    return hotPath.call;
  }

  /** All else is emptied with the generic's own cache, so that nothing keeps a removed handler. */
  private forget(): void {
    this.knownLookUp = undefined;
    this.rankings = undefined;
    this.busyNexts?.forEach(({ cache }) => cache.refresh());
    this.busyNexts = undefined;
  }
}
