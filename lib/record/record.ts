// What a generic records of each call that changes it. docs/architecture.md has an example.
//
// The shapes that are made for each key are classes. Once a hundred objects from one literal have
// lived long, V8 puts all later ones straight into its old generation. That makes the benchmark's
// `short-lived child, 30 entries` take half as long again. It draws no such conclusion about `new`.
import type { Key } from "../keys/key.js";
import type { Signal } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import type { Layer } from "./layer.js";

/** What a call does where its generic has a handler for the key already. */
export type Mode = "join" | "stack" | "replace";

/** A list that comes from no literal, for that same reason. `Array.of` is slow. */
export const listOf = <Item>(...items: Item[]): Item[] => items;

let serial = 0;

/** Numbers calls and stacks in the order in which they are made. */
export const nextSerial = (): number => ++serial;

/** One call of `register`, `registerWith`, `registerCases`, `use`, `around` or `prefer`. */
export class Call {
  /** Its place among all calls. One that comes again under its id keeps the place that it had. */
  place = nextSerial();
  /** What it asks for, until it is committed. From then on, what it still has in its layer. */
  stacks = new Set<Stack>();
  /** For a call of `use`, until it is committed: the layer of each plug-in. */
  plugIns?: readonly Layer[];
  /** For a call on a set: those that it made on each operation. */
  siblings?: readonly Call[];

  constructor(
    readonly layer: Layer,
    readonly mode: Mode,
    readonly id?: string,
    readonly signal?: Signal,
  ) {}
}

export const canBeTakenBack = ({ id, signal }: Call): boolean => id !== undefined || !!signal;

/** The handlers that a factory has made, by the name of their case. */
export type Made = ReadonlyMap<unknown, Callable>;

/** A function that makes handlers, once for each generic, from that generic's `self` and `next`. */
export interface Factory {
  /** Equal for the same function and the same keys, wherever they were registered. It is empty until those are known. */
  id: string;
  readonly make: (generic: Callable, next: Callable) => Made;
  /** If it was given to `around`: that function. */
  readonly wrap?: Callable;
  /** If it was given to a set: the operation that this record of it is for. */
  readonly operation?: PropertyKey;
}

/** One use of a plug-in that a handler has come through. It names layers by serial, and keeps none alive. */
export interface Origin {
  readonly title: string;
  /** The plug-in's layer that had the handler, and whether it had it under an id or a signal. */
  readonly layer: number;
  readonly isLent: boolean;
  /** Whether the plug-in descends from the generic that used it. */
  readonly isFromChild: boolean;
  /** How the plug-in came by the handler, if that was by `use` too. */
  readonly earlier: Origin | undefined;
}

/** One handler for one key. */
export class Entry {
  /** It is set by the stack that takes it. */
  stack!: Stack;

  constructor(
    /** Equal for two entries that are one handler: the function itself, or its factory's id. */
    readonly id: unknown,
    /** Tells the call that first registered it from any other. */
    readonly registration: number,
    /** A function that is registered anew goes over its own entries in the layers up to this depth. */
    readonly overrides: number,
    readonly factory?: Factory,
    /** Its name in its factory's table of cases. */
    readonly caseName?: unknown,
    readonly origin?: Origin,
  ) {}
}

/** The stacks that went at one moment, and the first serial that came too late for them. */
export interface Removal {
  readonly stacks: Stack[];
  readonly at: number;
}

/** What one call has brought for one key: a handler, on top of those that it overrode. */
export class Stack {
  readonly serial = nextSerial();
  mode: Mode;
  /** Where it lies among its key's stacks, if not at its call's place. */
  place?: number;
  /** For a guard that has replaced another for good: the stack whose turn it takes. */
  turn?: Pick<Stack, "call" | "serial" | "plugIn">;
  removal?: Removal;

  /** It joins its call. */
  constructor(
    readonly key: Key,
    readonly call: Call,
    /** Top first, and never empty. The top one runs, and `next` goes down. */
    readonly entries: readonly Entry[],
    /** Which of its call's plug-ins has brought it. */
    readonly plugIn = 0,
  ) {
    this.mode = key.kind.isSetting ? "stack" : call.mode;
    for (const entry of entries) entry.stack = this;
    call.stacks.add(this);
  }
}
