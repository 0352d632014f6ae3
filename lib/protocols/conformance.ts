import type { Kind } from "../definitions/definition.js";
import { atLink, FIRST_LINK } from "../definitions/ranks.js";
import { className } from "../values/describe.js";
import { type Ask, type Link, TYPE } from "../values/questions.js";
import { isObjectType } from "../values/reflect.js";
import type { Property } from "./property.js";

/** What it takes to conform to one protocol. */
export interface Requirements {
  /** Absent from a nominal protocol. */
  readonly listed: readonly Property[] | undefined;
  readonly parents: readonly Requirements[];
  /** The identities of the classes registered with it, or with a protocol that extends it. */
  readonly classes: WeakSet<object>;
  /** Their names, for messages. */
  readonly classNames: Set<string>;
  /** Its place in the order of creation, in which a parent always comes first. */
  readonly serial: number;
}

/** These protocols and all they extend, each once and parents first, so diamonds cost nothing. */
export function withAncestors(protocols: readonly Requirements[]): Requirements[] {
  const all = new Set(protocols);
  for (const { parents } of all) for (const parent of parents) all.add(parent);
  return Array.from(all).sort((a, b) => a.serial - b.serial);
}

/** For each link, the first answer that it or a link behind it gives, or else `false`. */
function inherited(links: readonly Link[], own: (link: Link) => boolean | undefined): boolean[] {
  const results: boolean[] = [];
  for (let index = links.length; index--;) {
    results[index] = own(links[index]!) ?? results[index + 1] ?? false;
  }
  return results;
}

function provides(links: readonly Link[], { name, isMethod }: Property): boolean[] {
  return inherited(links, ({ prototype }) => {
    const own = prototype && Object.getOwnPropertyDescriptor(prototype, name);
    return own ? !isMethod || !("value" in own) || typeof own.value === "function" : undefined;
  });
}

/** Whether a value has a property: as its own or by inheritance, the nearest definition deciding. */
export function hasProperty(ask: Ask, links: readonly Link[], property: Property): boolean {
  return !!(isObjectType(ask(TYPE))
    ? property.questions.every((one) => ask(one))
    : provides(links, property)[0]);
}

/**
 * For each of these protocols and their ancestors, the link that introduces it to the value.
 * A protocol that the value does not conform to is left out.
 */
export function conformance(
  protocols: readonly Requirements[],
  ask: Ask,
  links: readonly Link[],
): Map<Requirements, Link> {
  const byLink = new Map<Requirements, boolean[]>();
  const introduced = new Map<Requirements, Link>();
  for (const protocol of links.length ? withAncestors(protocols) : []) {
    const { listed, parents, classes } = protocol;
    const needs = listed && [
      ...listed.map((property) => provides(links, property)),
      ...parents.map((parent) => byLink.get(parent)!),
    ];
    const conforms = inherited(links, (link) => classes.has(link.identity!) || undefined).map(
      (registered, index) => registered || !!needs?.every((need) => need[index]),
    );
    byLink.set(protocol, conforms);

    // A class that conforms is trusted. Otherwise the value's own members count toward link 0.
    // Those that the class lacks are asked about first: a no is far cheaper than a yes.
    const applies =
      conforms[0] ||
      (parents.every((parent) => introduced.has(parent)) &&
        listed
          ?.filter((_, index) => !needs![index]![0])
          .concat(listed)
          .every((property) => hasProperty(ask, links, property)));
    if (applies) {
      introduced.set(
        protocol,
        links.find((_, index) => !conforms[index + 1])!,
      );
    }
  }
  return introduced;
}

export const protocols: Kind = {
  bestRank: /* @__PURE__ */ atLink(FIRST_LINK, "protocol"),
  isExact: true,
  search({ ask, links, ids, found }) {
    for (const [protocol, link] of conformance(ids() as Requirements[], ask, links())) {
      found(
        protocol,
        atLink(link, "protocol"),
        () => `conforms at ${className(link.prototype ?? link.identity!)}`,
      );
    }
  },
};
