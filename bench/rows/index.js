import * as classes from "./classes.js";
import * as trees from "./trees.js";

const SLOW_PEERS = ["defmulti", "arrows", "genfun", "ts-pattern"];
const ALL_PEERS = ["typed-function", ...SLOW_PEERS];
const short = { ratio: 1.25, orWithin: 1, uncompiledBeats: SLOW_PEERS };
const walk = { ratio: 1.25, uncompiledRatio: 3 };

/** Every row, with its target against the ladder. On each, the default must beat every peer. */
export const rows = {
  // The one class in use is the ladder's second: as near to its average as a rung can be.
  "4/1": { make: () => classes.classRow(4, (all) => [all[1]]), target: short },
  "4 classes": { make: () => classes.classRow(4), target: short, classes: 4 },
  "8 classes": { make: () => classes.classRow(8), target: short, classes: 8 },
  "16 classes": { make: () => classes.classRow(16), classes: 16 },
  "32 classes": {
    make: () => classes.classRow(32),
    target: { ratio: 0.75, uncompiledBeats: ALL_PEERS },
    classes: 32,
  },
  "64 classes": { make: () => classes.classRow(64), classes: 64 },
  "128 classes": {
    make: () => classes.classRow(128),
    target: { ratio: 0.35, uncompiledBeats: ALL_PEERS },
    classes: 128,
  },
  mixed: { make: classes.mixed, target: short },
  subclasses: { make: classes.deep, target: { ratio: 1.25 } },
  protocols: { make: classes.protocols, target: { ratio: 1.5 } },
  "own methods": { make: classes.ownMethods },
  "large JSON": { make: () => trees.json("@mdn/browser-compat-data"), target: walk },
  "small JSON": { make: () => trees.json("mime-db/db.json") },
  "syntax tree": { make: trees.syntaxTree, target: walk },
  "2 arguments": { make: () => classes.withArguments("a") },
  "3 arguments": { make: () => classes.withArguments("a", "b") },
  guard: { make: classes.guard },
  next: { make: classes.next },
  child: { make: () => ({ ...classes.classRow(4), child: true }) },
  decorated: { make: () => ({ ...classes.classRow(4), asMethod: true }) },
  shifting: { make: classes.shifting },
  "first 1,000": { make: () => classes.firstCalls(1000) },
  "first 10,000": { make: () => classes.firstCalls(10_000) },
};
