// What a generic records of each call that changes it. docs/architecture.md has a worked example.
//
// The shapes that are made for each key are classes. Once a hundred objects from one literal have
// lived long, V8 puts all later ones straight into its old generation. That makes the benchmark's
// `short-lived child, 30 entries` take half as long again. It draws no such conclusion about `new`.
import { NONE } from "../collections.js";
import type { RegisterOptions, Signal } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import type { Member } from "./keys.js";

/** One call of `register`, `registerWith`, `registerCases`, `use` or `prefer`. */
export interface Call<M extends Member = Member> {
  readonly id: string | undefined;
  readonly signal: Signal | undefined;
  readonly replace: boolean | undefined;
  /** The serial number of the layer that it was made on. */
  readonly layer: number;
  /** How many layers its generic has: one more than that generic's parent. */
  readonly depth: number;
  /** Its place among all calls. A call that comes again under its id keeps the place that it had. */
  readonly place: number;
  /**
   * What it brought, less what has been replaced or unregistered since. Only a call that can be
   * taken back, by its id or its signal, keeps this.
   */
  readonly stacks: Set<Stack<M>> | undefined;
  /** The preferences that it stated or brought. Only the main entry has any. */
  preferences: readonly Preference[];
}

/** A key in a preference. */
export interface Side {
  readonly identity: object;
  readonly label: string;
}

/** What `prefer(winner, loser)` states. */
export interface Preference {
  readonly winner: Side;
  readonly loser: Side;
  /** The place of the call that first stated it. */
  readonly place: number;
}

/** A handler that the user gave as it is. */
export class GivenHandler {
  readonly isFactory = false;

  constructor(readonly source: Callable) {}
}

/** A function that makes handlers, once for each generic, from that generic's `self` and `next`. */
export interface Factory<M extends Member = Member> {
  readonly isFactory: true;
  readonly source: Callable;
  /** The keys that it was registered for. */
  members: readonly M[];
  /** Runs it for a generic, which has this `next` for it. */
  readonly make: (generic: Callable, next: Callable) => Made;
}

/** The handlers that a factory has made, by `caseName`. */
export type Made = ReadonlyMap<unknown, Callable>;

/** One act of registering a function. All generics that get it from a plug-in share this object. */
export type Registration<M extends Member = Member> = GivenHandler | Factory<M>;

/** One use of a plug-in that an entry has come through. */
export class Origin {
  constructor(
    /** The plug-in's name. */
    readonly title: string,
    /** The serial number of the plug-in's layer that had the entry. */
    readonly layer: number,
    /** How the plug-in came by the entry, if that was by `use` too. */
    readonly earlier: Origin | undefined,
    /** Where the entry stands in its stack by the plug-in's own layers, whatever its parents have. */
    readonly ownPosition: number,
  ) {}
}

/** One handler for one key. */
export class Entry<M extends Member = Member> {
  readonly registration: Registration<M>;
  /** Other registrations of the same function, which have been merged into this entry. */
  readonly twins: readonly Registration<M>[];
  /** Its name in a table of cases, or `undefined` if it is from no table. */
  readonly caseName: unknown;
  /**
   * A child that registers its parent's factory means to wrap the key again. This is the depth of
   * the nearest ancestor that the entry wraps in that way, or 0 if it wraps none.
   */
  readonly parentDepth: number;
  readonly origin: Origin | undefined;

  constructor(
    readonly stack: Stack<M>,
    content: Omit<Entry<M>, "stack">,
  ) {
    this.registration = content.registration;
    this.twins = content.twins;
    this.caseName = content.caseName;
    this.parentDepth = content.parentDepth;
    this.origin = content.origin;
  }
}

/** Where a guard stands among the others: by its call's place, and then by its position there. */
export class Order {
  constructor(
    readonly place: number,
    readonly position: number,
  ) {}
}

/** What one call has brought for one key: a handler, on top of those that it overrode. */
export class Stack<M extends Member = Member> {
  /** Top first, and never empty. The top one runs, and `next` goes down. */
  readonly entries: readonly Entry<M>[];
  /** Once it has been replaced or unregistered: the stacks of its call that went at that moment. */
  removedWith: Stack<M>[] | undefined = undefined;

  constructor(
    readonly member: M,
    readonly call: Call<M>,
    readonly order: Order,
    entries: readonly Omit<Entry<M>, "stack">[],
    /** Whether it came from a plug-in that descends from the generic which used it. */
    readonly isFromChild: boolean,
  ) {
    this.entries = entries.map((content) => new Entry(this, content));
  }

  /** A copy with other entries, another place among guards or another call. */
  with({
    entries = this.entries,
    order = this.order,
    call = this.call,
  }: Partial<Stack<M>>): Stack<M> {
    return new Stack(this.member, call, order, entries, this.isFromChild);
  }
}

/** A list that comes from no literal, for the same reason that a stack is a class. `Array.of` is slow. */
export function listOf<M extends Member>(...stacks: Stack<M>[]): Stack<M>[] {
  return stacks;
}

let callsMade = 0;

/** A call on the generic that has these layers. It has brought nothing yet. */
export function newCall<M extends Member>(
  layers: readonly { readonly serial: number }[],
  { id, signal, replace }: RegisterOptions,
  place = ++callsMade,
): Call<M> {
  const [layer, depth] = [layers[0]!.serial, layers.length];
  const stacks = id !== undefined || signal ? new Set<Stack<M>>() : undefined;
  return { id, signal, replace, layer, depth, place, stacks, preferences: NONE };
}

/** The stack for a function that a call registers itself, as the call's key of this position. */
export function stackOf<M extends Member>(
  call: Call<M>,
  position: number,
  member: M,
  registration: Registration<M>,
  caseName?: unknown,
): Stack<M> {
  const parentDepth = call.depth - 1;
  const entry = { registration, twins: NONE, caseName, parentDepth, origin: undefined };
  return new Stack(member, call, new Order(call.place, position), [entry], false);
}

/**
 * A listener takes a call back when its signal is aborted, but another listener may run first, or
 * keep that one from running. So whatever reads a layer also asks this.
 */
export function isAborted({ signal }: Call): boolean {
  return !!signal && signal.aborted;
}

export function registrationsOf<M extends Member>(entry: Entry<M>): Registration<M>[] {
  return [entry.registration, ...entry.twins];
}

export function registrationsIn<M extends Member>(
  stack: Pick<Stack<M>, "entries">,
): Registration<M>[] {
  return stack.entries.flatMap(registrationsOf);
}

/** One function is one handler, whoever registers it. */
export function isSameHandler({ registration: a }: Entry, { registration: b }: Entry): boolean {
  return a.source === b.source && a.isFactory === b.isFactory;
}

export function hasHandler({ entries }: Pick<Stack, "entries">, entry: Entry): boolean {
  return entries.some((one) => isSameHandler(one, entry));
}

export function compareOrders(a: Order, b: Order): number {
  return a.place - b.place || a.position - b.position;
}

/** A key's place among guards is that of the earliest of its stacks. */
export function earliestOrder(stacks: readonly Stack[]): Order {
  return stacks.reduce((a, b) => (compareOrders(a.order, b.order) <= 0 ? a : b)).order;
}
