// Jest loads the library in a realm of its own, where all that Node hands it is foreign.
const { readFileSync } = require("node:fs");
const { runInNewContext } = require("node:vm");
const library = require("singledispatch");
const protocols = require("singledispatch/protocols");
const { check, FOREIGN } = require("./checks.cjs");

function nodeError() {
  try {
    return readFileSync("");
  } catch (error) {
    return error;
  }
}

test("an error from fs is foreign here, which is what breaks a ladder", () => {
  expect(nodeError() instanceof Error).toBe(false);
});

describe.each([true, false])("with compile: %s", (compile) => {
  beforeEach(() => library.configure({ compile }));
  afterEach(() => jest.useRealTimers());

  test("Node's values get the local classes' handlers", () => {
    const own = [{ Uint8Array, Error }, [Buffer.alloc(1), "Uint8Array"], [nodeError(), "Error"]];
    expect(check(library, protocols, runInNewContext(FOREIGN), own)).toEqual([]);
  });

  test("real and fake dates are dates, with the key from before or after the timers are faked", () => {
    const [Real, real] = [Date, new Date()];
    jest.useFakeTimers();
    for (const key of [Real, Date]) {
      const isDate = library.singledispatch(() => false).register(key, () => true);
      expect([real, new Date(), {}].map((value) => isDate(value))).toEqual([true, true, false]);
    }
  });
});

test("a key works in an installed package's generic", () => {
  const { show } = require("cjs-generic");
  expect(show.extend().register(library.Nullish, () => "ours")(null)).toBe("ours");
});
