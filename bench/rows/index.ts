import type { Read, Row } from "../row.js";
import * as classes from "./classes.js";
import * as features from "./features.js";
import * as programs from "./programs.js";
import * as trees from "./trees.js";

/** The most that a row may cost, as ratios to the ladder. */
export interface Target {
  /** With generated code. */
  readonly ratio?: number;
  /** A difference of this many nanoseconds will do instead. */
  readonly orWithin?: number;
  /** In Chromium, with default settings. */
  readonly chromium?: number;
  /** With `compile: false`, on a server. */
  readonly uncompiled?: number;
  /** The peers that `compile: false` must beat there. */
  readonly uncompiledBeats?: readonly string[];
}

interface Entry {
  readonly make: (read: Read) => Row;
  readonly target?: Target;
  /** Its program uses `Buffer`. */
  readonly needsNode?: boolean;
  /** For the chart: the number of classes. */
  readonly classes?: number;
}

const SLOW_PEERS = ["defmulti", "arrows", "genfun", "ts-pattern"];
const ALL_PEERS = ["typed-function", ...SLOW_PEERS];
const close: Target = { ratio: 1.25 };
const short: Target = { ...close, orWithin: 1, uncompiledBeats: SLOW_PEERS };
const walk: Target = { ...close, uncompiled: 3 };

const ofClasses = (count: number, target?: Target): Entry => ({
  make: () => classes.classRow(count),
  target,
  classes: count,
});
const asCallback = (make: () => Row, target: Target): Entry => ({
  make: () => ({ ...make(), asCallback: true }),
  target,
});

/** Every row, with its target against the ladder. With generated code it must beat every peer too. */
export const rows: Record<string, Entry> = {
  "first of 4": { make: () => classes.classRow(4, (all) => [all[0]]), target: short },
  "second of 4": { make: () => classes.classRow(4, (all) => [all[1]]), target: short },
  "4 classes": ofClasses(4, { ...short, chromium: 2.5 }),
  "8 classes": ofClasses(8, { ...short, chromium: 1.6 }),
  "16 classes": ofClasses(16),
  "32 classes": ofClasses(32, { ratio: 0.75, uncompiledBeats: ALL_PEERS }),
  "64 classes": ofClasses(64),
  "128 classes": ofClasses(128, { ratio: 0.35, uncompiledBeats: ALL_PEERS }),
  mixed: { make: classes.mixed, target: { ...short, chromium: 2 } },
  "callback, 4 classes": asCallback(() => classes.classRow(4), { ratio: 1.5, chromium: 3.3 }),
  "callback, 8 classes": asCallback(() => classes.classRow(8), { ratio: 1.3, chromium: 2.6 }),
  "callback, mixed": asCallback(classes.mixed, { ratio: 1.5 }),
  subclasses: { make: classes.deep, target: close },
  protocols: { make: classes.protocols, target: { ratio: 1.5 } },
  "built-in protocols": { make: features.builtInProtocols, target: { ratio: 1.5 } },
  "own methods": { make: classes.ownMethods },
  "large JSON": { make: (read) => trees.json(read("@mdn/browser-compat-data")), target: walk },
  "small JSON": { make: (read) => trees.json(read("mime-db/db.json")) },
  "syntax tree": { make: trees.syntaxTree, target: walk },
  Markdown: { make: programs.markdown },
  MessagePack: { make: programs.messagePack, needsNode: true },
  "2 arguments": { make: () => classes.withArguments("a") },
  "3 arguments": { make: () => classes.withArguments("a", "b") },
  guard: { make: classes.guard },
  next: { make: classes.next },
  child: { make: () => ({ ...classes.classRow(4), child: true }) },
  decorated: { make: () => ({ ...classes.classRow(4), asMethod: true }), target: { ratio: 1.5 } },
  registerCases: { make: features.table, target: close },
  on: { make: features.on, target: close },
  by: { make: features.by, target: close },
  path: { make: features.path, target: close },
  allOf: { make: features.allOf, target: close },
  predicates: { make: features.predicates, target: close },
  boxed: { make: features.boxes },
  "isInstance, a class": { make: () => features.isInstance(1), target: { ratio: 2.5 } },
  "isInstance, a union": { make: () => features.isInstance(3), target: { ratio: 2.5 } },
  shifting: { make: classes.shifting },
  "first 1,000": { make: () => classes.firstCalls(1000) },
  "first 10,000": { make: () => classes.firstCalls(10_000) },
  "first 50,000": { make: () => classes.firstCalls(50_000) },
};
