import { ensure, NONE } from "../collections.js";
import type { Definition } from "../definitions/definition.js";
import { type FieldName, isField } from "../kernel/keys.js";
import { isLive, Layer, stacksIn } from "../kernel/layer.js";
import { type Call, GivenHandler, newCall, type Stack, stackOf } from "../kernel/record.js";
import { KeyIndex } from "./key-index.js";

/** A layer of the main entry, which also has preferences, and an index once the resolver needs one. */
export class MainLayer extends Layer<Definition> {
  /** By field and tag, the keys that the look-up can find here. */
  readonly tags = new Map<FieldName, Map<unknown, Definition>>();
  private preferringCalls: Set<Call<Definition>> | undefined = undefined;
  private builtIndex: KeyIndex | undefined = undefined;

  /** The calls that have stated or brought preferences, oldest first. */
  get preferring(): readonly Call<Definition>[] {
    return this.preferringCalls ? Array.from(this.preferringCalls) : NONE;
  }

  get hasPreferences(): boolean {
    return !!this.preferringCalls?.size;
  }

  get keyIndex(): KeyIndex {
    return (this.builtIndex ??= new KeyIndex(stacksIn<Definition>([this]), this.preferring));
  }

  override put(
    identity: unknown,
    stacks: readonly Stack<Definition>[],
  ): readonly Stack<Definition>[] {
    const before = super.put(identity, stacks);
    // An index only grows, and is built anew once a key has lost anything.
    if (before.length || this.builtIndex?.isPinned) this.builtIndex = undefined;
    for (const stack of stacks) this.builtIndex?.add(stack);
    const member = (stacks[0] ?? before[0])?.member;
    if (member && isField(member.route)) {
      const byTag = ensure(this.tags, member.route, () => new Map<unknown, Definition>());
      if (stacks.length) byTag.set(member.tagged!.value, member);
      else byTag.delete(member.tagged!.value);
    }
    return before;
  }

  override addCall(call: Call<Definition>): void {
    if (!call.preferences.length) return;
    (this.preferringCalls ??= new Set()).add(call);
    if (this.builtIndex?.isPinned) this.builtIndex = undefined;
    else this.builtIndex?.prefer(this.preferring);
  }

  override removeCall(call: Call<Definition>): void {
    if (this.preferringCalls?.delete(call)) this.builtIndex = undefined;
  }

  override copyTo(empty: this): void {
    super.copyTo(empty);
    empty.preferringCalls = new Set(this.preferring);
  }
}

/** The keys that have a handler in these layers, once for each call that asks for them. */
export function definitionsIn(layers: readonly MainLayer[]): Definition[] {
  return stacksIn<Definition>(layers)
    .filter(isLive)
    .map(({ member }) => member);
}

/** The key that one of these layers has for a tag. */
export function keyOfTag(
  layers: readonly MainLayer[],
  field: FieldName,
  tag: unknown,
): Definition | undefined {
  for (const { tags } of layers) {
    const key = tags.get(field)?.get(tag);
    if (key) return key;
  }
  return undefined;
}

export function indexesOf(layers: readonly MainLayer[]): KeyIndex[] {
  return layers.map(({ keyIndex }) => keyIndex);
}

/** The layer of a generic that has just these keys, with a handler that does nothing. */
export function layerOf(members: readonly Definition[]): MainLayer {
  const layer = new MainLayer();
  const call = newCall<Definition>([layer], {});
  const registration = new GivenHandler(() => {});
  members.forEach((member, at) =>
    layer.put(member.identity, [stackOf(call, at, member, registration)]),
  );
  return layer;
}
