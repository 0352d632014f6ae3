import { chainFrom } from "../values/links.js";
import type { Question } from "../values/questions.js";
import { identityOf } from "../values/realms.js";
import type { Kind } from "./definition.js";
import { atLink, FIRST_LINK, LAST_LINK } from "./ranks.js";

/** A class's own `Symbol.hasInstance`, as a question. */
export interface Hook extends Question {
  /** The identities of the class and its ancestors. */
  readonly lineage: () => readonly unknown[];
}

export const hooks: Kind = {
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

export function defineHook(type: Function, prototype: object): Hook {
  return {
    // Called directly, because Hermes's `instanceof` refuses a primitive without asking the hook.
    read: (value: unknown) =>
      type[Symbol.hasInstance] ? type[Symbol.hasInstance](value) : value instanceof type,
    yesOrNo: true,
    lineage: () => chainFrom(prototype).map(identityOf),
  };
}
