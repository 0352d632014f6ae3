// A record as the resolver reads it. It works out only what it is asked for, so a change costs little.
import { ensure, NONE, unique } from "../collections.js";
import { CLASSES } from "../keys/classes.js";
import { baseOf, type FullKey, type Kind, TESTED } from "../keys/key.js";
import { complete, completeKind } from "../keys/matching.js";
import { atLink } from "../keys/ranks.js";
import { REFINED, refinementsIn } from "../keys/refined.js";
import { answersIn, entriesAt, kindsIn, type Layer, type Site } from "../record/layer.js";
import { type Entry, nextSerial } from "../record/record.js";
import { ByClass } from "../values/by-class.js";
import { OBJECT } from "../values/intrinsics.js";
import { ancestryOf, NULL, NULLISH, wrappedType } from "../values/links.js";
import { aboutClass, type Choices, type Question } from "../values/questions.js";
import { isChallenged, isPreferred, NO_PREFERENCES, type Preferences } from "./preferences.js";

/** An unguarded key with the guards on it. They match or fail to match a value together, guards aside. */
export interface Family {
  readonly serial: number;
  readonly base: FullKey;
  /** Those that have handlers, in the order in which they are asked. */
  readonly members: readonly { readonly key: FullKey; readonly entries: readonly Entry[] }[];
  /** Whether a preference may put another key ahead of one of them. */
  readonly isChallenged: boolean;
  /** Whether a preference may put one of them ahead of another key. */
  readonly isPreferred: boolean;
}

/** One step of a search: all the keys of a kind or, where `key` is set, one that is tested by itself. */
export interface Step {
  readonly rank: number;
  readonly kind: Kind;
  readonly key?: FullKey;
}

/** Asks for an object's nearest registered class or, if `last` is set, for the one that follows that. */
export interface ClassQuestion extends Question {
  readonly last: unknown;
  /** The registered classes that an object may or may not have. */
  readonly classes: () => FullKey[];
}

/**
 * Rule 3: a guard goes just ahead of what it refines, and otherwise the keys keep their order. In the
 * tree that this builds, a guard hangs under the closest key that it refines and that came before it.
 */
function guardsFirst(keys: readonly FullKey[]): FullKey[] {
  type Place = { own: FullKey[]; ahead: Place[] };
  const root: Place = { own: [], ahead: [] };
  const places = new Map<object, Place>();
  for (const key of keys) {
    const place: Place = { own: [key], ahead: [] };
    key.refines.reduce((under, one) => places.get(one.identity) ?? under, root).ahead.push(place);
    places.set(key.identity, place);
  }
  const inOrder = ({ own, ahead }: Place): FullKey[] => ahead.flatMap(inOrder).concat(own);
  return inOrder(root);
}

/** The answer that a value must give for a key to match. */
const siteOf = (key: FullKey): Site => baseOf(key).within ?? baseOf(key);
const partsOf = ({ parts = [] }: FullKey): FullKey[] =>
  parts.flatMap((one) => [one, ...partsOf(baseOf(one))]);

/** Whether some objects have the class with this identity, and others do not. */
const tellsObjectsApart = (answer: unknown): boolean =>
  ![OBJECT, NULL, NULLISH].includes(answer as object) && !wrappedType(answer as object);

/** Something for each kind and answer. */
type BySite<Item> = Map<Kind, Map<unknown, Item>>;
const ofKind = <Item>(all: BySite<Item>, kind: Kind): Map<unknown, Item> =>
  ensure(all, kind, () => new Map());

export class Table {
  /** Best first. */
  readonly steps: readonly Step[];
  readonly preferences: Preferences;
  /** For each question that has endless answers, those that matter. */
  readonly choices = new Map<Question, Choices>();
  /** The refinements, by the answer that they narrow. An answer that matters for another reason has an empty list. */
  private readonly refined: BySite<FullKey[]> = new Map();
  private readonly families: BySite<readonly Family[]> = new Map();
  private readonly questions: BySite<Question> = new Map();

  constructor(private layers: readonly Layer[]) {
    const all = kindsIn(layers);
    this.preferences =
      all.find((kind) => kind.preferencesIn)?.preferencesIn!(layers) ?? NO_PREFERENCES;
    const listAt = ({ kind, answer }: Site): FullKey[] =>
      ensure(ofKind(this.refined, kind), answer, () => []);
    for (const key of refinementsIn(layers).flat()) listAt(siteOf(key)).push(key);
    const tested = this.answersOf(TESTED).map((answer) => this.familiesAt(TESTED, answer)[0]!.base);
    const kinds = unique([...all, ...Array.from(this.refined.keys())])
      .filter((kind) => kind !== TESTED && kind !== REFINED && !kind.isSetting)
      .map(completeKind);
    this.steps = [
      ...kinds.map((kind): Step => ({ rank: kind.rank ?? atLink(0, "exact"), kind })),
      ...tested.map((key): Step => ({ rank: key.rank, kind: TESTED, key })),
    ].sort((a, b) => a.rank - b.rank);

    const parts = tested.flatMap(partsOf);
    for (const site of parts.map(siteOf)) if (site.kind.question) listAt(site);
    for (const kind of [...kinds, ...Array.from(this.refined.keys())]) {
      const choices: Choices = {
        has: (answer) => this.has(kind, answer),
        all: () => this.answersOf(kind),
      };
      if (kind.question) this.choices.set(kind.question, choices);
    }

    // A search asks some guards itself. One of those may change the generic, and the call must finish
    // as it began. So such a table is worked out in full, and does not look at the layers again.
    if (
      tested.some(({ test, parts }) => !test && !parts) ||
      parts.some(({ guards }) => guards.length)
    ) {
      for (const kind of kinds) {
        for (const answer of this.answersOf(kind)) {
          this.familiesAt(kind, answer);
          listAt({ kind, answer });
        }
      }
      this.layers = NONE;
    }
  }

  private answersOf(kind: Kind): unknown[] {
    return unique([
      ...answersIn(this.layers, kind),
      ...Array.from(this.refined.get(kind)?.keys() ?? NONE),
    ]);
  }

  private has(kind: Kind, answer: unknown): boolean {
    const { layers } = this;
    for (let at = 0; at < layers.length; at++) {
      if (layers[at]!.filed.get(kind)?.has(answer)) return true;
    }
    return !!this.refined.get(kind)?.has(answer);
  }

  /** The families under an answer: its key's, and those of keys such as `exact`. */
  familiesAt(kind: Kind, answer: unknown): readonly Family[] {
    return ensure(ofKind(this.families, kind), answer, () => {
      const { layers, preferences } = this;
      const own = entriesAt(layers, kind, answer)
        .slice(0, 1)
        .map(({ stack }) => complete(stack.key));
      const byBase = new Map<object, FullKey[]>();
      for (const key of guardsFirst([...(this.refined.get(kind)?.get(answer) ?? NONE), ...own])) {
        ensure(byBase, baseOf(key).identity, (): FullKey[] => []).push(key);
      }
      return Array.from(byBase.values(), (keys) => ({
        serial: nextSerial(),
        base: baseOf(keys[0]!),
        members: keys.map((key) => ({ key, entries: entriesAt(layers, key.kind, key.answer) })),
        isChallenged: keys.some((key) => isChallenged(preferences, key)),
        isPreferred: keys.some((key) => isPreferred(preferences, key)),
      }));
    });
  }

  /** Whether objects differ in the registered classes that they have. */
  hasClasses(): boolean {
    for (const filed of [this.refined, ...this.layers.map((layer) => layer.filed)]) {
      for (const answer of filed.get(CLASSES)?.keys() ?? NONE) {
        if (tellsObjectsApart(answer)) return true;
      }
    }
    return false;
  }

  /** Asks for the first registered answer in a value's line or, given `last`, for the one after that. */
  questionAfter(kind: Kind, last: unknown): Question {
    return ensure(ofKind(this.questions, kind), last, (): Question | ClassQuestion => {
      const lineOf = kind.line ?? ((value: unknown) => ancestryOf(value).classes);
      const known = new WeakMap<object, unknown>();
      const isRegistered = (answer: unknown): boolean => this.has(kind, answer);
      function inLine(value: never): unknown {
        const line = lineOf(value);
        if (!known.has(line)) {
          known.set(line, line.slice(line.indexOf(last) + 1).find(isRegistered));
        }
        return known.get(line);
      }
      if (kind !== CLASSES) return aboutClass(inLine);

      const byClass = new ByClass(isRegistered, (classes) => classes.filter(isRegistered));
      const nearest = (value: never): unknown => byClass.nearest(value)[0];
      const classes = (): FullKey[] =>
        this.answersOf(kind)
          .filter(tellsObjectsApart)
          .map((answer) => this.familiesAt(kind, answer)[0]!.base);
      return { ...aboutClass(last ? inLine : nearest), last, classes };
    });
  }
}
