// Random graphs of plug-ins, and a way to see all that a generic answers. Nothing here knows how
// `use` works: the laws compare generics with each other.
import fc from "fast-check";
import { Animal, Dog, Puppy } from "../support/animals.js";

const index = fc.nat(60);
export const pick = (list, at) => list[at % list.length];

const KINDS = ["create", "extend", "extend", "register", "wrap", "wrap", "cases", "use", "use"];

export const graphPlan = fc.array(
  fc.record({
    kind: fc.constantFrom(...KINDS, "use", "prefer", "first", "around", "abort"),
    // Mostly one of the latest, so that plug-ins grow deep.
    generic: fc.nat(3),
    a: index,
    b: index,
  }),
  { minLength: 8, maxLength: 40, size: "max" },
);

export const values = [
  new Animal(),
  new Dog(),
  new Puppy(),
  Object.assign(new Dog(), { type: "a" }),
  Object.assign(new Puppy(), { type: "b", then() {} }),
  { type: "a" },
  { type: "b", draw() {} },
  { then() {}, draw() {} },
  1,
  2,
  null,
];

/** Few keys, so that plug-ins often meet on one. No two guards accept one value: their order may differ. */
function keysOf({ protocol, when, PlainObject }) {
  const shared = [Animal, Dog, Dog, Puppy, PlainObject, Number, [Animal, Puppy]];
  if (!when) return shared;
  const [Thenable, Drawable] = ["then", "draw"].map((name) => protocol(name, { methods: [name] }));
  const guards = [1, 2].map((wanted) => when(Number, (n) => n === wanted));
  return [...shared, Thenable, Drawable, ...guards, when(Dog, (dog) => dog.type === "a")];
}

export const empty = ({ singledispatch }) => singledispatch(() => "fallback");

/** Whether the change was made. A clash and a cycle are the only refusals that a law allows. */
export function isAllowed(change) {
  try {
    change();
    return true;
  } catch (error) {
    if (error.name !== "DuplicateHandlerError" && !error.message.includes("cycle")) throw error;
    return false;
  }
}

export const wrapping =
  (name) =>
  ({ next }) =>
  (value) =>
    `${name} ${next(value)}`;

export const surrounding = (name) => (next) => (value) => `<${name}> ${next(value)}`;

/** Makes the change that a step names, if it is one that adds to a generic. */
export function addTo(generic, { kind, a, b }, name, options, { keys, plugIns, common }) {
  const key = pick(keys, a);
  const actions = {
    register: () => generic.register(key, () => name, options),
    wrap: () =>
      b % 5 === 1
        ? generic.registerWith(pick([Dog, Dog, [Dog, Animal], [Puppy, Dog], Animal], a), common)
        : generic.registerWith(key, wrapping(name), options),
    cases: () =>
      generic.registerCases(
        "type",
        (tools) => ({ [pick(["a", "b"], a)]: wrapping(name)(tools) }),
        options,
      ),
    use: () => generic.use(pick(plugIns, a), options),
    around: () => generic.around(surrounding(name), { id: options.id, signal: options.signal }),
  };
  actions[kind]?.();
}

export const MODES = [{}, {}, {}, { stack: true }, { replace: true }];

/**
 * Generics that extend and use each other in any way, with calls that stack, replace and are taken back.
 * Half the graphs have only the keys that need no resolver. The list also has its `keys` and `common`.
 */
export function buildGraph(library, plan) {
  const isSimple = plan[0].a % 2;
  const keys = keysOf(isSimple ? { PlainObject: library.PlainObject } : library);
  const generics = [empty(library)];
  // One function that several plug-ins register, each by itself.
  const parts = { keys, plugIns: generics, common: wrapping("common") };
  let controller = new AbortController();
  plan.forEach((step, time) => {
    const { kind, a, b } = step;
    const generic = pick(generics.toReversed(), step.generic);
    const [key, other] = [pick(keys, a), pick(keys, b)];
    const options = { ...pick(MODES, b >> 1), signal: b % 3 ? undefined : controller.signal };
    const actions = {
      create: () => generics.push(empty(library)),
      extend() {
        const parent = pick(generics, a);
        generics.push(
          Object.assign(parent.extend(), { ancestors: [parent, ...(parent.ancestors ?? [])] }),
        );
      },
      prefer: () => isSimple || generic.prefer?.(key, other),
      first: () => isSimple || b % 3 || generic.prefer?.(key),
      abort() {
        controller.abort();
        controller = new AbortController();
      },
    };
    isAllowed(actions[kind] ?? (() => addTo(generic, step, `h${time}`, options, parts)));
  });
  return Object.assign(generics, parts);
}

function answer(generic, value) {
  try {
    return generic(value);
  } catch (error) {
    if (error.name !== "AmbiguousDispatchError") throw error;
    return "a tie";
  }
}

/** What a generic answers for each value, with `next` followed to its end, after so many calls. */
export function answers(generic, calls = 0) {
  const first = values.map((value) => answer(generic, value));
  // An error is slow to make.
  const cheap = values.filter((_, at) => first[at] !== "a tie");
  for (let count = 0; count < calls; count++) generic(pick(cheap, count));
  return calls ? values.map((value) => answer(generic, value)) : first;
}

/** The same answers, with the wrappers of `around` in a fixed order. Theirs follows the order of use. */
export function withoutOrderOfWrappers(answer) {
  const words = answer.split(" ");
  const count = words.filter((word) => word.startsWith("<")).length;
  return [...words.slice(0, count).sort(), ...words.slice(count)].join(" ");
}
