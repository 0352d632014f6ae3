// The kernel with nothing but its own look-up. A tag is its own identity.
import { unique } from "../collections.js";
import { type Blueprint, blueprintOf } from "../kernel/blueprint.js";
import { afterRemoval, type View } from "../kernel/chain.js";
import { clock, isStale } from "../kernel/changes.js";
import type { Draft } from "../kernel/draft.js";
import type { Run } from "../kernel/factories.js";
import { isAboutToReload } from "../kernel/join.js";
import { Kernel, type Request } from "../kernel/kernel.js";
import {
  BY_CLASS,
  checkPath,
  flatten,
  isField,
  type Member,
  NULL,
  Nullish,
  PlainObject,
  type FieldName,
} from "../kernel/keys.js";
import { isLive, Layer, fieldsIn, stacksIn } from "../kernel/layer.js";
import { LookUp } from "../kernel/look-up.js";
import { addMethods } from "../kernel/methods.js";
import type { Call, Entry, Stack } from "../kernel/record.js";
import type { SingleDispatch } from "../types/create.js";
import { typeName } from "../values/describe.js";
import { hasOwnHook, identityOf, prototypeAsKey } from "../values/realms.js";
import { type Callable, isObject, withSignature } from "../values/reflect.js";
import { callerOf } from "./caller.js";
import { duplicate, needsMain, noHandler, refuseKey, refuseNext } from "./failures.js";

function define(where: string, key: unknown): Member {
  if (key === null || key === Nullish || key === PlainObject) {
    return { key, identity: key ?? NULL, route: BY_CLASS };
  }
  const prototype = prototypeAsKey(key);
  if (!prototype) refuseKey(where, key);
  if (hasOwnHook(key as Function, prototype)) {
    needsMain(where, `${typeName(key)}, with its own Symbol.hasInstance,`);
  }
  return { key, identity: identityOf(prototype), route: BY_CLASS };
}

class MiniKernel extends Kernel<Member> {
  readonly generic = callerOf(this.blueprint, (value) => this.lookUp().first(value));
  private known: LookUp<Member> | undefined = undefined;
  private checkedAt = clock.now;

  private lookUp(): LookUp<Member> {
    const { known } = this;
    return known && this.checkedAt === clock.now && !known.isOutdated()
      ? known
      : this.renewLookUp();
  }

  private renewLookUp(): LookUp<Member> {
    if (!this.known || this.known.isOutdated() || isStale(this.layers, this.checkedAt)) {
      this.known = this.lookUpIn(this);
    }
    this.checkedAt = clock.now;
    return this.known;
  }

  private lookUpIn(view: View<Layer, Member>): LookUp<Member> {
    const fields = fieldsIn(view.layers);
    // A parent may bring a second field at any time.
    const field =
      fields.length > 1 ? this.onlyField(stacksIn(view.layers).filter(isLive)) : fields[0];
    return new LookUp(view, field, this);
  }

  private onlyField(stacks: readonly Stack[]): FieldName | undefined {
    const fields = unique(stacks.map(({ member }) => member.route)).filter(isField);
    return fields.length > 1 ? needsMain(this.title, "a second field") : fields[0];
  }

  handlerOf(entry: Entry): Callable {
    return this.factories.handlerOf(entry);
  }

  /** An object is never a tag here: it could be mistaken for the identity of a class. */
  identityOfTag(tag: unknown): unknown {
    return isObject(tag) ? undefined : tag;
  }

  lastResort(value: unknown): Callable {
    const { title, blueprint } = this;
    if (blueprint.fallback) return blueprint.fallback;
    throw noHandler(title, this.layers, value);
  }

  newLayer(): Layer {
    return new Layer();
  }

  newChild(blueprint: Blueprint): Callable {
    return createMini(blueprint, this.layers);
  }

  newNext(run: Run<Member>): Callable {
    const { factory } = run;
    const former = afterRemoval(run, this, (view: View<Layer, Member>) => this.lookUpIn(view));
    return callerOf(
      this.blueprint,
      (value) =>
        this.lookUp().after(factory, value) ??
        former()?.after(factory, value) ??
        refuseNext(this.title, run, value),
    );
  }

  membersOf(where: string, key: unknown): Member[] {
    return flatten(where, [key]).map((one) => define(where, one));
  }

  tagsOn(where: string, field: unknown): (tag: unknown) => Member {
    const route = checkPath(where, field)[0]!;
    if (Array.isArray(field)) needsMain(where, "a path");
    return (tag) => ({ key: tag, identity: tag, route });
  }

  override check(request: Request<Member>): Draft<Member> {
    this.checkOneField(request.stacks, this.callWithId(request.call.id));
    return super.check(request);
  }

  /** Refuses new stacks that bring a second field. `earlier` is the call that they take the place of. */
  private checkOneField(stacks: readonly Stack[], earlier: Call | undefined): void {
    const fields = fieldsIn(this.layers);
    for (const { member } of stacks) {
      if (isField(member.route) && !fields.includes(member.route)) fields.push(member.route);
    }
    if (fields.length < 2 || !stacks.some(({ member }) => isField(member.route))) return;

    // A child may be the next version of a plug-in that its parent has under an id.
    const mayBeOldVersion = ({ call, isFromChild }: Stack): boolean =>
      isFromChild && call.id !== undefined && call.depth < this.layers.length;
    const isStaying = (stack: Stack): boolean =>
      isLive(stack) &&
      stack.call !== earlier &&
      !isAboutToReload(stack, earlier, this.layer) &&
      !mayBeOldVersion(stack);
    this.onlyField(stacksIn(this.layers).filter(isStaying).concat(stacks));
  }

  protected duplicate(rival: Entry, entry: Entry): Error {
    return duplicate(this.title, rival, entry);
  }

  protected afterChange(): void {
    this.known = undefined;
  }
}

function createMini(blueprint: Blueprint, ancestors: readonly Layer[]): Callable {
  const kernel = new MiniKernel(blueprint, ancestors);
  addMethods(kernel);
  return withSignature(kernel.generic, blueprint);
}

/** Makes a generic function, as the main entry's does, for classes and the tags of one field. */
export const singledispatch = ((first?: unknown, second?: unknown): unknown => {
  const blueprint = blueprintOf(first, second);
  if (typeof blueprint.subject !== "number") needsMain("singledispatch()", '"by"');
  return createMini(blueprint, []);
}) as SingleDispatch<"mini">;
