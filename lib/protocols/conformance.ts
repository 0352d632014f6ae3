// What it takes to conform to a protocol: to have its members, or to be of a class that has joined it.
import { className } from "../values/describe.js";
import { ancestryOf, type Link } from "../values/links.js";
import type { Question } from "../values/questions.js";
import { builtInName, identityOf } from "../values/realms.js";
import { has, type Member, provides, sourceFor, testFor } from "./members.js";

/** Whether a value, or a prototype, has a member. */
type Has = (holder: never, member: Member) => boolean;

let made = 0;

export class Requirements {
  /** The identities of the classes that have joined it, or a protocol that extends it. */
  readonly classes = new WeakSet<object>();
  /** Their names, for messages. */
  readonly classNames = new Set<string>();
  /** Whether a class has joined that is not built in, or that lacks a member. */
  hasOutsiders = false;
  /** Its place in the order of creation, in which a parent always comes first. */
  readonly serial = ++made;
  private known: Lineage | undefined = undefined;

  constructor(
    /** Absent from a nominal protocol. */
    readonly listed: readonly Member[] | undefined,
    readonly parents: readonly Requirements[],
  ) {}

  /** It is worked out late, since doing so for each of a long line of protocols would be quadratic. */
  get lineage(): Lineage {
    return (this.known ??= lineageOf(this));
  }
}

interface Lineage {
  /** A protocol and all that it extends, each once and parents first. */
  readonly all: ReadonlySet<Requirements>;
  /** All their members, unless one of them is nominal. */
  readonly members: readonly Member[] | undefined;
}

function lineageOf(protocol: Requirements): Lineage {
  const found = new Set([protocol]);
  for (const { parents } of found) for (const parent of parents) found.add(parent);
  const all = Array.from(found).sort((a, b) => a.serial - b.serial);
  const isStructural = all.every(({ listed }) => listed);
  const members = isStructural ? all.flatMap(({ listed }) => listed!) : undefined;
  return { all: new Set(all), members };
}

export function join(protocol: Requirements, prototype: object): void {
  for (const one of protocol.lineage.all) {
    one.classes.add(identityOf(prototype));
    one.classNames.add(className(prototype));
    const hasMembers = one.listed && !one.parents.length && hasAll(provides, prototype, one.listed);
    if (!hasMembers || !builtInName(prototype)) one.hasOutsiders = true;
  }
}

function hasAll(test: Has, holder: unknown, members: readonly Member[]): boolean {
  for (let at = 0; at < members.length; at++) {
    if (!test(holder as never, members[at]!)) return false;
  }
  return true;
}

function hasJoined({ classes }: Requirements, links: readonly Link[], from: number): boolean {
  for (let at = from; at < links.length; at++) if (classes.has(links[at]!.identity!)) return true;
  return false;
}

/** The protocols in a lineage that are met: by a class from the link `from` on, or by the holder's members. */
export function metIn(
  protocol: Requirements,
  links: readonly Link[],
  from: number,
  test: Has,
  holder: unknown,
): Set<Requirements> {
  const met = new Set<Requirements>();
  for (const one of protocol.lineage.all) {
    const { listed, parents } = one;
    const fits = (): unknown =>
      listed && parents.every((parent) => met.has(parent)) && hasAll(test, holder, listed);
    if (hasJoined(one, links, from) || fits()) met.add(one);
  }
  return met;
}

/** Whether a protocol is met with the help of a class that has joined it, or one that it extends. */
function isMetByJoining(
  protocol: Requirements,
  links: readonly Link[],
  from: number,
  test: Has,
  holder: unknown,
): boolean {
  if (hasJoined(protocol, links, from)) return true;
  if (!protocol.listed || !protocol.parents.length) return false;
  return metIn(protocol, links, from, test, holder).has(protocol);
}

/** Stands for the prototype of a link that has none. */
const EMPTY: object = /* @__PURE__ */ Object.create(null);

/** Whether the class at this link conforms. It runs no getter. */
function conformsAt(protocol: Requirements, links: readonly Link[], at: number): boolean {
  const { members } = protocol.lineage;
  const prototype = links[at]!.prototype ?? links[at + 1]?.prototype ?? EMPTY;
  if (members && hasAll(provides, prototype, members)) return true;
  return isMetByJoining(protocol, links, at, provides, prototype);
}

/** The link that introduces a protocol to a value which conforms. Its own members count toward the first. */
export function linkOf(protocol: Requirements, value: unknown): Link {
  const { links } = ancestryOf(value);
  let at = 0;
  while (at + 1 < links.length && conformsAt(protocol, links, at + 1)) at++;
  return links[at]!;
}

/**
 * Whether a value that lacks a member may conform all the same. That takes a walk up its chain, which
 * is slow. Where only built-in classes with the members have joined, as with `Iterable`, it must be
 * an array that has lost its prototype, or a value that hides a member.
 */
function mayHaveJoined(protocol: Requirements, value: unknown): boolean {
  const { listed, parents, hasOutsiders, classNames } = protocol;
  if (hasOutsiders) return true;
  if (parents.length) return !!listed && isAnyJoined(protocol);
  return classNames.size > 0 && (Array.isArray(value) || listed![0]!.name in Object(value));
}

function isAnyJoined({ lineage }: Requirements): boolean {
  for (const { classNames } of lineage.all) if (classNames.size) return true;
  return false;
}

const yes = (): boolean => true;

/** The question whether a value conforms. */
export function conformance(protocol: Requirements): Question {
  const byJoining = (value: unknown): boolean =>
    mayHaveJoined(protocol, value) &&
    isMetByJoining(protocol, ancestryOf(value).links, 0, has, value);
  return {
    yesOrNo: true,
    read(value: unknown): boolean {
      if (value === null || typeof value === "undefined") return false;
      const { members } = protocol.lineage;
      return (!!members && hasAll(has, value, members)) || byJoining(value);
    },
    ofClass(example: unknown): boolean {
      const { links } = ancestryOf(example);
      return links.length > 0 && conformsAt(protocol, links, 0);
    },
    // A class that joins later drops every plan, so these two need not look out for one.
    forPlan() {
      const tests = protocol.lineage.members?.map(testFor);
      if (!tests) return byJoining;
      const fits = tests.length ? tests.reduce((a, b) => (value) => a(value) && b(value)) : yes;
      return isAnyJoined(protocol) ? (value: never) => fits(value) || byJoining(value) : fits;
    },
    source(bind) {
      const tests = protocol.lineage.members?.map((member) => sourceFor(member, bind));
      const fits = tests ? tests.join("&&") || "true" : "false";
      return isAnyJoined(protocol) ? `${fits}||${bind(byJoining)}(value)` : fits;
    },
  };
}
