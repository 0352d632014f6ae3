import { expected } from "../arguments.js";
import { functionName } from "../values/describe.js";
import { chainFrom, imagineInstance } from "../values/links.js";
import { imagine, isObjectType, type Question, TYPE } from "../values/questions.js";
import { identityOf } from "../values/realms.js";
import { ensure, instancePrototype } from "../values/reflect.js";
import type { Definition, Kind } from "./definition.js";
import { atLink, FIRST_LINK, LAST_LINK } from "./ranks.js";

const classes: Kind = {
  bestRank: atLink(FIRST_LINK, "class"),
  search({ links, found }) {
    links().forEach((link, index) => {
      found(link.identity, atLink(link, "class"), () => (index ? "an ancestor" : "its own class"));
    });
  },
};

/** A class's own `Symbol.hasInstance`, as a question. */
interface Hook extends Question {
  /** The identities of the class and its ancestors. */
  readonly lineage: () => readonly unknown[];
}

const hookOf = new WeakMap<object, Hook>();

const hooks: Kind = {
  bestRank: atLink(FIRST_LINK, "hook"),
  search({ links, ids, found }) {
    for (const hook of ids.all() as Hook[]) {
      const lineage = hook.lineage();
      const shared = links().find((link) => lineage.includes(link.identity));
      // A real instance matches as one, whatever the hook says.
      if (shared?.identity === lineage[0]) continue;
      found(
        hook,
        atLink(shared ?? LAST_LINK, "hook"),
        () => "its Symbol.hasInstance accepts it",
        hook,
      );
    }
  },
};

/** The prototype of a class, for a function that takes nothing but a class. */
export function checkClass(where: string, value: unknown): object {
  return instancePrototype(value) ?? expected(where, "a class", value);
}

export function defineClass(key: Function, prototype: object): Definition {
  const identity = identityOf(prototype);
  const common = { key, label: functionName(key), identity, prototype, guards: [], refines: [] };
  if (Object.hasOwn(key, Symbol.hasInstance)) {
    const hook = ensure(hookOf, key, (): Hook => ({
      read: (value: unknown) => value instanceof key,
      yesOrNo: true,
      lineage: () => chainFrom(prototype).map(identityOf),
    }));
    return {
      ...common,
      filedUnder: [
        [classes, identity],
        [hooks, hook],
      ],
      extends: (other) => hook.lineage().includes(other, 1),
    };
  }
  return {
    ...common,
    filedUnder: [[classes, identity]],
    specimens() {
      const direct = imagineInstance(prototype);
      if (!isObjectType(direct(TYPE))) return [direct];
      // An instance of a subclass, which no `exact` key matches. An `Object` may inherit nothing.
      return [imagine("object", Object.create(identity === Object.prototype ? null : prototype))];
    },
  };
}
