// The core, with no hot path and no members that inspect.
import { refuse } from "../arguments.js";
import { blueprintOf } from "../generic/blueprint.js";
import { Core, type Engine } from "../generic/core.js";
import { addMethods } from "../generic/methods.js";
import type { Key } from "../keys/key.js";
import { readKeys } from "../keys/union.js";
import { needsMain } from "../resolve/finder.js";
import type { SingleDispatch } from "../types/create.js";
import { callerOf } from "./caller.js";
import { checkOneField } from "./one-field.js";

function refuseHook({ label }: Key, where: string): never {
  refuse(
    where,
    `${label} has a Symbol.hasInstance, which needs the main entry. Import from "singledispatch", or take when from there and register when(${label}, () => true).`,
  );
}

const MINI: Engine = {
  caller(core, run) {
    // A handler's `next` is inside every wrapper of `around`.
    if (run && !run.factory.wrap) {
      return callerOf(core.blueprint, (value) => core.finder().after(run, value));
    }
    return callerOf(core.blueprint, (value) => {
      const finder = core.finder();
      // Most generics have no wrapper, and asking for one would cost a tenth of the `tags` row.
      const wrapper = run || finder.wrappers ? finder.wrapperFor(run) : undefined;
      return wrapper ?? finder.first(value);
    });
  },
  addMembers: addMethods,
  keysOf: (where, key) => readKeys(where, key, refuseHook),
  check: checkOneField,
};

/** Makes a generic function, as the main entry's does. It is smaller, and does not optimise itself. */
export const singledispatch = ((first?: unknown, second?: unknown): unknown => {
  const blueprint = blueprintOf(first, second);
  if (typeof blueprint.subject !== "number") needsMain("singledispatch()", '"by"');
  return new Core(MINI, blueprint).generic;
}) as SingleDispatch<"mini">;
