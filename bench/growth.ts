// How work that is done once grows: each job at its usual size and at ten times that.
import { Linter } from "eslint";
import plugin from "singledispatch/eslint";
import { literal, singledispatch, when } from "singledispatch";

/** Sets up a job of some size, and returns the part of it that is timed. */
export type Job = (size: number) => () => void;

const upTo = (size: number): number[] => [...Array(size).keys()];
const newGeneric = () => singledispatch((_value: unknown): number => 0);
const classes = (size: number) => upTo(size).map(() => class {});

function check(actual: number, expected: number): void {
  if (actual !== expected) throw new Error("wrong handler");
}

const stackedChildren: Job = (size) => {
  let generic = newGeneric().prefer(Number);
  for (let depth = 0; depth < size; depth++) {
    generic = generic.extend();
    generic.registerWith(
      Number,
      ({ next }) =>
        (n) =>
          next(n) + 1,
    );
  }
  return () => check(generic(1), size);
};

/** One value for each guard, so the last value passes them all. */
function guards(arePreferred: boolean): Job {
  return (size) => () => {
    const generic = newGeneric().prefer(Date, Map);
    for (const wanted of upTo(size)) {
      const key = when(Number, (n) => n === wanted);
      generic.register(key, () => wanted);
      if (arePreferred) generic.prefer(key, Number);
    }
    for (const n of upTo(size)) check(generic(n), n);
  };
}

const childOfPreferences: Job = (size) => {
  const parent = newGeneric().register(Object, () => 1);
  for (const type of classes(size)) parent.prefer(type, Map);
  const values = classes(size).map((Class) => new Class());
  return () => {
    const child = parent.extend().prefer(Date, Set);
    for (const value of values) check(child(value), 1);
  };
};

/** A plug-in with a preference for each of its classes, into a child of a generic of a fixed size. */
const plugInUsed: Job = (size) => {
  const [parent, plugIn] = [newGeneric(), newGeneric()];
  for (const type of classes(100)) parent.register(type, () => 0);
  const own = classes(size);
  for (const type of own) plugIn.registerWith(type, () => () => 1);
  plugIn.prefer(own, Map);
  return () => check(parent.extend().use(plugIn)(new own[0]()), 1);
};

const preferredUnion: Job = (size) => {
  const union = literal(...upTo(size));
  return () =>
    check(
      newGeneric()
        .register(union, () => 1)
        .prefer(
          union,
          Date,
        )(0),
      1,
    );
};

/** Both lint rules on a file with many functions, many ladders in one function, and one long ladder. */
const linting: Job = (size) => {
  const rungs = (count: number): string =>
    upTo(count)
      .map((n) => `if (x.n === ${n}) return y;`)
      .join("\n");
  const code = [
    ...upTo(size).map((n) => `export function f${n}(x, y) { ${rungs(5)} }`),
    `function many(x, y) { ${`${rungs(5)} step();\n`.repeat(size)} }`,
    `function long(x, y) { ${rungs(5 * size)} }`,
  ].join("\n");
  const rules = {
    "it/no-dead-rung": "error",
    "it/prefer-generic": ["error", { report: "all" }],
  } satisfies Linter.RulesRecord;
  return () =>
    check(new Linter().verify(code, { plugins: { it: plugin }, rules }).length, 2 * size + 1);
};

/** The same calls through a ladder of the same guards, which is quadratic too. */
const guardsByHand: Job = (size) => () => {
  const rungs = upTo(size).map((wanted) => (n: number) => n === wanted);
  for (const n of upTo(size)) {
    check(
      rungs.findIndex((accepts) => accepts(n)),
      n,
    );
  }
};

/** Each job with its usual size. It must grow as its ladder does, or else in proportion. */
export const growth: Record<string, [job: Job, size: number, ladder?: Job]> = {
  "the first call through stacked children": [stackedChildren, 100],
  "warming up guards": [guards(false), 100, guardsByHand],
  "warming up guards that are each preferred": [guards(true), 100, guardsByHand],
  "a child of a generic with preferences": [childOfPreferences, 100],
  "using a plug-in": [plugInUsed, 200],
  "linting a file": [linting, 100],
  "prefer on a union": [preferredUnion, 1000],
};
