// How work that is done once grows: each job at its usual size and at ten times that.
import { Linter } from "eslint";
import plugin from "singledispatch/eslint";
import { type Generic, literal, singledispatch, when } from "singledispatch";
import * as mini from "singledispatch/mini";

/** Sets up a job of some size, and returns the part of it that is timed. */
export type Job = (size: number) => () => void;

const upTo = (size: number): number[] => [...Array(size).keys()];
const newGeneric = () => singledispatch((_value: unknown): number => 0);
const classes = (size: number) => upTo(size).map(() => class {});

function check(actual: number, expected: number): void {
  if (actual !== expected) throw new Error("wrong handler");
}

/** What both entry points have. */
type Make = typeof singledispatch;
const newMini = mini.singledispatch as unknown as Make;

type Counting = Generic<(value: unknown) => number>;
const addingOne =
  () =>
  ({ next }: { next: (value: unknown) => number }) =>
  (value: unknown) =>
    next(value) + 1;

/** A line of children, each with one change. */
function line(root: Counting, size: number, change: (child: Counting) => unknown): Counting {
  let generic = root;
  for (let depth = 0; depth < size; depth++) change((generic = generic.extend()));
  return generic;
}

const wrappers = (root: Counting, size: number, factoryFor = addingOne): Counting =>
  line(root, size, (child) => child.registerWith(Number, factoryFor()));

function firstCall(generic: Counting, expected: number): () => void {
  return () => check(generic(1), expected);
}

/** The jobs that both entry points have. */
function jobsOf(make: Make): Record<string, [job: Job, size: number]> {
  const root = (): Counting => make((_value: unknown): number => 0);
  const useOfWrappers: Job = (size) => {
    const plugIn = wrappers(root(), size);
    return () => check(root().use(plugIn)(1), size);
  };
  const oneFactory: Job = (size) => {
    const factory = addingOne();
    return firstCall(
      wrappers(root(), size, () => factory),
      1,
    );
  };
  const sharedBase: Job = (size) => {
    const base = root();
    const types = classes(10);
    for (const type of types) base.register(type, () => 1);
    const plugIns = classes(size).map((type) => base.extend().register(type, () => 2));
    return () => {
      const generic = root();
      plugIns.forEach((plugIn, at) => generic.use(plugIn, { id: `${at}` }));
      check(generic(new types[0]()), 1);
    };
  };
  const manySignals: Job = (size) => {
    const controllers = upTo(size).map(() => new AbortController());
    const signals = controllers.map(({ signal }) => signal);
    const handler = (): number => 1;
    return () => {
      const generic = root();
      for (const signal of signals) generic.register(Number, handler, { signal });
      check(generic(1), 1);
      for (const controller of controllers) controller.abort("over");
      check(generic(1), 0);
    };
  };
  const stackedCalls: Job = (size) => () => {
    const generic = root();
    for (const _ of upTo(size)) generic.registerWith(Number, addingOne(), { stack: true });
    check(generic(1), size);
  };
  const overrides: Job = (size) =>
    firstCall(
      line(root(), size, (child) => child.register(Number, () => 1)),
      1,
    );
  const aborting: Job = (size) => {
    const generic = root();
    const types = classes(size);
    const controllers = types.map((type) => {
      const controller = new AbortController();
      generic.register(type, () => 1, { signal: controller.signal });
      return controller;
    });
    return () => {
      // With a reason, Node makes no error, which would cost more than all the rest.
      for (const controller of controllers) controller.abort("over");
      check(generic(new types[0]()), 0);
    };
  };
  return {
    "the first call through stacked wrappers": [
      (size) => firstCall(wrappers(root(), size), size),
      100,
    ],
    "the first call through one factory, at each level": [oneFactory, 100],
    "use of stacked wrappers": [useOfWrappers, 100],
    "the first call of a deep child that overrides at each level": [overrides, 300],
    "aborting each of many signals": [aborting, 300],
    "plug-ins that share a base, each under an id": [sharedBase, 100],
    "one handler under many signals": [manySignals, 200],
    "stacked calls on one key": [stackedCalls, 100],
  };
}

const wrappersAndPreference: Job = (size) =>
  firstCall(wrappers(newGeneric().prefer(Number), size), size);

const wrappersOnGuards: Job = (size) => {
  const generic = newGeneric();
  for (let count = 0; count < size; count++) {
    generic.registerWith(
      when(Number, () => true),
      addingOne(),
    );
  }
  return firstCall(generic, size);
};

const repeatedPreference: Job = (size) => () => {
  const generic = newGeneric().register(Number, () => 1);
  for (let count = 0; count < size; count++) generic.prefer(Number, Date);
  check(generic(1), 1);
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
  ...jobsOf(singledispatch),
  ...Object.fromEntries(
    Object.entries(jobsOf(newMini)).map(([name, job]) => [`mini: ${name}`, job]),
  ),
  "the first call through stacked wrappers and a preference": [wrappersAndPreference, 100],
  "the first call through wrappers on guards": [wrappersOnGuards, 100],
  "repeating one prefer": [repeatedPreference, 300],
  "warming up guards": [guards(false), 100, guardsByHand],
  "warming up guards that are each preferred": [guards(true), 100, guardsByHand],
  "a child of a generic with preferences": [childOfPreferences, 100],
  "using a plug-in": [plugInUsed, 200],
  "linting a file": [linting, 100],
  "prefer on a union": [preferredUnion, 1000],
};
