// The kernel with every kind of key, with preferences and with a registry.
import { NONE } from "../collections.js";
import type { Definition } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";
import type { Blueprint } from "../kernel/blueprint.js";
import { Draft } from "../kernel/draft.js";
import type { Run } from "../kernel/factories.js";
import { Kernel, type Request } from "../kernel/kernel.js";
import { checkPath } from "../kernel/keys.js";
import { isLive } from "../kernel/layer.js";
import type { Call, Entry } from "../kernel/record.js";
import { type Tags, tagsOn } from "../keys/tagged.js";
import { keyOfTag, MainLayer } from "../ranking/main-layer.js";
import type { Ask } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import { Dispatcher, type Traits } from "./dispatcher.js";
import { duplicate } from "./failures.js";
import { checkPreferences, repeats, toPrefer } from "./prefer.js";
import { RegistryKeeper } from "./registry.js";

export interface MainBlueprint extends Blueprint, Traits {
  /** Wraps the dispatching function, as an adapter does. */
  readonly around?: (call: Callable) => Callable;
}

export class MainKernel extends Kernel<Definition, MainLayer> {
  readonly generic: Callable;
  private readonly dispatcher: Dispatcher;
  private keeper: RegistryKeeper | undefined = undefined;

  constructor(
    blueprint: MainBlueprint,
    ancestors: readonly MainLayer[],
    private readonly create: (blueprint: Blueprint, ancestors: readonly MainLayer[]) => Callable,
  ) {
    super(blueprint, ancestors);
    this.dispatcher = new Dispatcher(this, blueprint);
    const { call } = this.dispatcher.hotPath;
    this.generic = blueprint.around?.(call) ?? call;
  }

  newLayer(): MainLayer {
    return new MainLayer();
  }

  newChild(blueprint: Blueprint): Callable {
    return this.create(blueprint, this.layers);
  }

  newNext(run: Run<Definition>): Callable {
    return this.dispatcher.newNext(run);
  }

  membersOf(where: string, key: unknown): readonly Definition[] {
    return membersOf(where, key);
  }

  tagsOn(where: string, field: unknown): (tag: unknown) => Definition {
    const path = checkPath(where, field);
    let tags: Tags | undefined;
    return (tag) => {
      // Finding a key that the family has already is several times as fast as interning it again.
      const known = path.length === 1 && keyOfTag(this.layers, path[0]!, tag);
      if (known) return known;
      return membersOf(where, (tags ??= tagsOn(path)).keyFor([tag]))[0]!;
    };
  }

  override check(request: Request<Definition>): Draft<Definition> {
    const draft = super.check(request);
    if (draft.call) checkPreferences(this, request, draft.takenBack);
    return draft;
  }

  toPrefer(keys: readonly unknown[]): Request<Definition> {
    return toPrefer(this, keys);
  }

  /** Says whether the generic had such a key of its own. */
  unregister(key: unknown): boolean {
    const draft = new Draft<Definition>(this.layers);
    for (const member of membersOf(`${this.title}.unregister()`, key)) {
      if (draft.stacksFor(member).some(isLive)) draft.set(member, []);
    }
    if (draft.changes.size) this.commit(draft);
    return draft.changes.size > 0;
  }

  protected duplicate(rival: Entry<Definition>, entry: Entry<Definition>): Error {
    return duplicate(this.title, rival, entry);
  }

  protected afterChange({ call, changes }: Draft<Definition>): void {
    if (call?.preferences.length) this.dropRepeated(call);
    this.dispatcher.hotPath.cache.refresh();
    if (this.keeper) for (const identity of changes.keys()) this.keeper.update(identity);
  }

  /** Repeated preferences take the place of the earlier ones, or repeating them would leak. */
  private dropRepeated(call: Call): void {
    for (const earlier of this.layer.preferring) {
      if (earlier === call || !repeats(call, earlier)) continue;
      this.layer.removeCall(earlier);
      earlier.preferences = NONE;
      this.forgetIfEmpty(earlier);
    }
  }

  /** The handler that a call would run for the value that `ask` knows. */
  handlerFor(ask: Ask, type: () => string): Callable | undefined {
    return this.dispatcher.handlerFor(ask, type);
  }

  /** The registry is made when it is first read, and is then kept up. */
  readRegistry(): ReadonlyMap<unknown, unknown> {
    this.subscriber?.catchUp();
    return (this.keeper ??= new RegistryKeeper(this.layer, this.factories)).map;
  }
}
