import { OBJECT } from "../values/intrinsics.js";
import type { Link, Question } from "../values/questions.js";
import { builtInName, identityOf } from "../values/realms.js";
import { chainFrom } from "../values/reflect.js";
import type { Kind } from "./definition.js";
import { atLink, FIRST_LINK, LAST_LINK } from "./ranks.js";

/** A class's own `Symbol.hasInstance`, as a question. */
export interface Hook extends Question {
  /** The identities of the class and its ancestors. */
  readonly lineage: () => readonly unknown[];
}

/**
 * Where the built-in classes that a value's class extends begin: past its own class, and past every
 * user class. A hook that shares no class with the value ranks just ahead of that link.
 */
function builtInBase(links: readonly Link[]): Pick<Link, "depth"> {
  const isBuiltInLink = ({ prototype }: Link): boolean => !prototype || !!builtInName(prototype);
  let index = links.length - 1;
  while (index > 1 && isBuiltInLink(links[index - 1]!)) index--;
  return links[index] ?? LAST_LINK;
}

export const hooks: Kind = {
  bestRank: /* @__PURE__ */ atLink(FIRST_LINK, "hook"),
  isExact: true,
  search({ links, ids, found }) {
    for (const hook of ids() as Hook[]) {
      const lineage = hook.lineage();
      const shared = links().find((link) => lineage.includes(link.identity));
      // A real instance of the class matches by inheritance, whatever the hook says.
      if (shared?.identity === lineage[0]) continue;
      const isRelated = shared && shared.identity !== OBJECT;
      const rank = isRelated
        ? atLink(shared, "hook")
        : atLink(builtInBase(links()), "unrelated hook");
      found(hook, rank, () => "its Symbol.hasInstance accepts it", hook);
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
