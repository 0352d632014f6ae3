import { className } from "../values/describe.js";
import type { Link } from "../values/links.js";
import { type Ask, isObjectType, type Question, TYPE } from "../values/questions.js";
import type { Kind } from "./definition.js";
import { atLink, FIRST_LINK } from "./ranks.js";

/** A method or property that a protocol lists, and the question whether a value has it. */
export interface Member extends Question {
  readonly name: PropertyKey;
  readonly isMethod: boolean;
}

/** What it takes to conform to one protocol. */
export interface Requirements {
  /** Absent from a nominal protocol. */
  readonly members: readonly Member[] | undefined;
  readonly parents: readonly Requirements[];
  /** The identities of the classes registered with it, or with a protocol that extends it. */
  readonly classes: WeakSet<object>;
  /** Their names, for messages. */
  readonly classNames: Set<string>;
  /** Its place in the order of creation, in which a parent always comes first. */
  readonly serial: number;
}

export function defineMember(name: PropertyKey, isMethod: boolean): Member {
  // Unlike a descriptor, these two find an accessor without allocating.
  const { __lookupGetter__: getter, __lookupSetter__: setter } = Object.prototype as Record<
    "__lookupGetter__" | "__lookupSetter__",
    (name: PropertyKey) => unknown
  >;
  const fits = (value: Record<PropertyKey, unknown>): unknown =>
    getter.call(value, name) || typeof value[name] === "function" || setter.call(value, name);
  return {
    name,
    isMethod,
    yesOrNo: true,
    read: (value: Record<PropertyKey, unknown>) => name in value && (!isMethod || fits(value)),
    source: (bind) => `${bind(name)} in value${isMethod ? `&&${bind(fits)}(value)` : ""}`,
  };
}

/** These protocols and all they extend, each once and parents first, so diamonds cost nothing. */
export function withAncestors(protocols: readonly Requirements[]): Requirements[] {
  const all = new Set(protocols);
  for (const { parents } of all) for (const parent of parents) all.add(parent);
  return [...all].sort((a, b) => a.serial - b.serial);
}

/** For each link, what the nearest link from there on has to say; `false` if none has. */
function inherited(links: readonly Link[], own: (link: Link) => boolean | undefined): boolean[] {
  const results: boolean[] = [];
  for (let index = links.length; index--;) {
    results[index] = own(links[index]!) ?? results[index + 1] ?? false;
  }
  return results;
}

function provides(links: readonly Link[], { name, isMethod }: Member): boolean[] {
  return inherited(links, ({ prototype }) => {
    const own = prototype && Object.getOwnPropertyDescriptor(prototype, name);
    return own ? !isMethod || !("value" in own) || typeof own.value === "function" : undefined;
  });
}

/** Whether a value has a member: as its own or by inheritance, the nearest definition deciding. */
export function hasMember(ask: Ask, links: readonly Link[], member: Member): boolean {
  return !!(isObjectType(ask(TYPE)) ? ask(member) : provides(links, member)[0]);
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
    const { members, parents, classes } = protocol;
    const needs = members && [
      ...members.map((member) => provides(links, member)),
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
        members
          ?.filter((_, index) => !needs![index]![0])
          .concat(members)
          .every((member) => hasMember(ask, links, member)));
    if (applies)
      introduced.set(
        protocol,
        links.find((_, index) => !conforms[index + 1])!,
      );
  }
  return introduced;
}

export const protocols: Kind = {
  bestRank: /* @__PURE__ */ atLink(FIRST_LINK, "protocol"),
  search({ ask, links, ids, found }) {
    for (const [protocol, link] of conformance(ids.all() as Requirements[], ask, links())) {
      found(protocol, atLink(link, "protocol"), () => `conforms at ${className(link.prototype)}`);
    }
  },
};
