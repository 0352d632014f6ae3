// Random graphs of plug-ins, and a way to see all that a generic answers. Nothing here knows how
// `use` works: the laws compare generics with each other.
import fc from "fast-check";
import { Animal, Dog, Puppy } from "../support/animals.js";

const index = fc.nat(60);
export const pick = (list, at) => list[at % list.length];

const KINDS = ["create", "extend", "extend", "register", "wrap", "wrap", "cases", "use", "use"];

export const graphPlan = fc.array(
  fc.record({
    kind: fc.constantFrom(...KINDS, "use", "prefer", "first"),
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

function markedAsUsed(plugIn) {
  for (const one of [plugIn, ...(plugIn.ancestors ?? [])]) one.isUsed = true;
  return plugIn;
}

/**
 * Generics that extend and use each other in any way. Half the graphs have only mini's keys. A step
 * is left out unless it `isWanted`.
 */
export function buildGraph(library, plan, isWanted = () => true) {
  const isSimple = plan[0].a % 2;
  const keys = keysOf(isSimple ? { PlainObject: library.PlainObject } : library);
  const generics = [empty(library)];
  // One function that several plug-ins register, each by itself.
  const common = wrapping("common");
  plan.forEach(({ kind, a, b, ...step }, time) => {
    const generic = pick(generics.toReversed(), step.generic);
    const [key, other] = [pick(keys, a), pick(keys, b)];
    const options = { replace: b % 4 === 0 };
    const isCommon = kind === "wrap" && b % 5 === 1;
    const actions = {
      create: () => generics.push(empty(library)),
      extend() {
        const parent = pick(generics, a);
        generics.push(
          Object.assign(parent.extend(), { ancestors: [parent, ...(parent.ancestors ?? [])] }),
        );
      },
      register: () => generic.register(key, () => `h${time}`, options),
      wrap: () =>
        isCommon
          ? generic.registerWith(pick([Dog, Dog, [Dog, Animal], [Puppy, Dog], Animal], a), common)
          : generic.registerWith(key, wrapping(`h${time}`), options),
      cases: () =>
        generic.registerCases(
          "type",
          (tools) => ({ [pick(["a", "b"], a)]: wrapping(`h${time}`)(tools) }),
          options,
        ),
      use: () => generic.use(markedAsUsed(pick(generics, a)), options),
      prefer: () => isSimple || generic.prefer?.(key, other),
      first: () => isSimple || b % 3 || generic.prefer?.(key),
    };
    if (isWanted({ kind, isCommon, generic })) isAllowed(actions[kind]);
  });
  return generics;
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
