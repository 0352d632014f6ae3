// mini's look-up reads one field. A second would need the resolver, which only a key or a plug-in brings.
import { unique } from "../collections.js";
import { Field } from "../keys/fields.js";
import type { Kind } from "../keys/key.js";
import { goingWith } from "../record/admit.js";
import { kindsIn } from "../record/layer.js";
import { hasNoId } from "../record/plug-ins.js";
import type { Call, Stack } from "../record/record.js";
import { needsMain } from "../resolve/finder.js";

const kindOf = ({ key }: Stack): Kind => key.kind;
const countFields = (kinds: Kind[]): number =>
  unique(kinds).filter((kind) => kind instanceof Field).length;

/** Refuses a call that brings a second field. */
export function checkOneField({ layer, id, stacks, plugIns = [] }: Call): void {
  const present = kindsIn(layer.line);
  const added = Array.from(stacks);
  if (added.every(({ key }) => !(key.kind instanceof Field) || present.includes(key.kind))) return;
  const kinds = added.map(kindOf);
  if (countFields([...present, ...kinds]) < 2) return;
  const bringers = [layer, ...plugIns].flatMap(({ line }) => line);
  if ([...bringers, ...added.map(({ key }) => key)].some(({ resolver }) => resolver)) return;

  // A module that runs again may move its table to another field. So what is about to go does not count,
  // nor what an ancestor has under an id from a child, which may be this one's old version.
  const isGoing = goingWith(Array.from(layer.byId?.get(id)?.stacks ?? []));
  const mayGo = (stack: Stack): unknown =>
    stack.call.layer === layer
      ? isGoing(stack)
      : !hasNoId(stack) && stack.entries[0]!.origin?.isFromChild;
  const staying = layer.line.flatMap((one) => one.stacks()).filter((stack) => !mayGo(stack));
  if (countFields([...staying.map(kindOf), ...kinds]) > 1) {
    needsMain(layer.owner.title, "a second field");
  }
}
