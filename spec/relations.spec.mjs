import { Stream, Writable } from "node:stream";
import { expect } from "chai";
import {
  exact,
  isInstance,
  isSubclass,
  literal,
  Nullish,
  PlainObject,
  subclassOf,
  tagged,
  TypedArray,
  when,
} from "singledispatch";
import { Iterable, IterableIterator, Numeric, Sequence, Thenable } from "singledispatch/protocols";
import { Animal, Cat, Dog } from "./support/animals.js";

describe("isInstance", () => {
  it("takes nested unions, as they are at the time", () => {
    const union = [Dog, [String]];
    expect(["", 1].map((value) => isInstance(value, union))).to.deep.equal([true, false]);
    union.push(Number);
    expect(isInstance(1, union)).to.equal(true);
  });

  it("is true, not ambiguous, where two members tie", () => {
    expect(
      isInstance(
        { then() {}, [Symbol.iterator]() {} },
        when([Thenable, Iterable], () => true),
      ),
    ).to.equal(true);
  });

  it("asks a guard on a union once", () => {
    let asked = 0;
    const key = when([Dog, Animal], () => void asked++);
    expect([isInstance(new Dog(), key), isInstance(new Dog(), [key, Cat]), asked]).to.deep.equal([
      false,
      false,
      2,
    ]);
  });

  it("refuses a bad key, wherever it stands", () => {
    expect(() => isInstance(1, "number")).to.throw(TypeError, "isInstance(): ");
    expect(() => isInstance(1, [Number, undefined])).to.throw(TypeError, "circular import");
  });
});

describe("isInstance, asked many times", () => {
  it("sees each edit to a union that it has come to know", () => {
    class Local {}
    const union = [Local, class {}];
    const answers = () =>
      new Set(Array.from({ length: 2000 }, () => isInstance(new Date(), union)));
    expect([...answers()]).to.deep.equal([false]);
    union[1] = Date;
    expect([...answers()]).to.deep.equal([true]);
    union.pop();
    expect([...answers()]).to.deep.equal([false]);
    union.push(undefined);
    expect(answers).to.throw(TypeError, "the key is undefined");
  });

  it("sees a class gain a hook, in a union that it has come to know", () => {
    const union = [class {}, class {}];
    for (let count = 0; count < 3000; count++) expect(isInstance({}, union)).to.equal(false);
    Object.defineProperty(union[1], Symbol.hasInstance, { value: (value) => "duck" in value });
    expect([{ duck: 1 }, {}].map((value) => isInstance(value, union))).to.deep.equal([true, false]);
  });

  it("answers alike before and after it has come to know a union of built-in classes", () => {
    const values = [1, "a", null, new Date(), Object(1), undefined, {}, () => {}];
    const expected = values.map((_, at) => at < 4).join();
    for (let count = 0; count < 500; count++) {
      const answers = values.map((value) => isInstance(value, [Number, String, null, Date]));
      expect(answers.join()).to.equal(expected);
    }
  });

  it("ignores an inherited hook, which instanceof would ask", () => {
    class Base {
      static [Symbol.hasInstance] = () => true;
    }
    class Heir extends Base {}
    for (const key of [Heir, Heir, [Heir], [Heir]]) expect(isInstance({}, key)).to.equal(false);
  });
});

describe("isSubclass", () => {
  const guarded = when(Dog, () => expect.fail("a guard ran"));
  const narrowerAndWider = {
    "a subclass": [Dog, Animal],
    "a class and Object": [Function, Object],
    unions: [
      [Dog, Cat],
      [Animal, Date],
    ],
    exact: [exact(Dog), Dog],
    "exact(Object) and PlainObject": [exact(Object), PlainObject],
    PlainObject: [PlainObject, Object],
    TypedArray: [Buffer, TypedArray],
    null: [null, Nullish],
    "a class that joined": [[Number, BigInt], Numeric],
    "a class with the members": [String, Iterable],
    "an extending protocol": [[Sequence, IterableIterator], Iterable],
    literals: [literal(1, 2), Number],
    "fewer literals": [literal(1), literal(1, 2)],
    "fewer tags": [tagged("kind", 1), tagged("kind", 1, 2)],
    "tags and Object": [tagged("kind", 1), Object],
    subclassOf: [subclassOf(Dog), subclassOf(Animal)],
    "subclassOf and Function": [subclassOf(Dog), Function],
    "a class as a literal": [literal(Dog), subclassOf(Dog)],
    "a guard": [guarded, Animal],
    "a guard on a guard": [when(guarded, Boolean), guarded],
    "a subclass of a class with a hook": [class extends Writable {}, Writable],
  };
  for (const [name, [narrow, wide]] of Object.entries(narrowerAndWider)) {
    it(`holds one way for ${name}`, () => {
      expect([
        isSubclass(narrow, wide),
        isSubclass(wide, narrow),
        isSubclass(narrow, narrow),
      ]).to.deep.equal([true, false, true]);
    });
  }

  it("sees a key covered by several members together", () => {
    expect(isSubclass(Nullish, [null, literal(undefined)])).to.equal(true);
    expect(isSubclass(Boolean, literal(true, false))).to.equal(true);
    expect(isSubclass(Boolean, literal(true))).to.equal(false);
  });

  it("is false where it cannot know", () => {
    const pairs = [
      [String, Object],
      [Iterable, Object],
      [Numeric, [Number, BigInt]],
      [Dog, guarded],
      [Writable, Stream],
      [subclassOf(Dog), exact(Function)],
    ];
    expect(pairs.map(([a, b]) => isSubclass(a, b))).to.deep.equal(pairs.map(() => false));
  });

  it("refuses a bad key", () => {
    expect(() => isSubclass(Dog)).to.throw(TypeError, "isSubclass(): the key is undefined");
  });
});
