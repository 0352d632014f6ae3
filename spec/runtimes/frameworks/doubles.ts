// Runs inside Jest.
import { statSync } from "node:fs";
import { exact, singledispatch } from "singledispatch";
import { overload, singledispatchmethod } from "singledispatch/decorators";

function newPrinter() {
  class Printer {
    @singledispatchmethod show(_value: unknown) {
      return "fallback";
    }
    @overload("show", Number) number() {
      return "number";
    }
    @overload("show", Date) date() {
      return "date";
    }
    @singledispatchmethod static parse(_value: unknown) {
      return "fallback";
    }
    @overload("parse", Number) static parseNumber() {
      return "number";
    }
  }
  return Printer;
}

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test("a spy on an overload is called, whenever it was put there", () => {
  const [Early, Late] = [newPrinter(), newPrinter()];
  const late = new Late();
  for (const { prototype } of [Early, Late]) jest.spyOn(prototype, "number").mockReturnValue("spy");
  const printers = [new Early(), late];
  expect(printers.map((printer) => printer.show(1))).toEqual(["spy", "spy"]);
  jest.restoreAllMocks();
  expect(printers.map((printer) => printer.show(1))).toEqual(["number", "number"]);
});

test("a spy on a static overload is called", () => {
  const Printer = newPrinter();
  const spy = jest.spyOn(Printer, "parseNumber").mockReturnValue("spy");
  expect(Printer.parse(1)).toBe("spy");
  spy.mockRestore();
  expect(Printer.parse(1)).toBe("number");
});

test("every date is a Date, though the key was taken under fake timers", () => {
  const real = new Date();
  jest.useFakeTimers();
  const printer = new (newPrinter())();
  const isExact = singledispatch(() => false).register(exact(Date), () => true);
  for (const date of [real, new Date(), statSync(".").mtime, structuredClone(real)]) {
    expect([printer.show(date), isExact(date)]).toEqual(["date", true]);
  }
});

test("every date is a Date, though the key was taken under a spy", () => {
  const real = new Date();
  jest.spyOn(globalThis, "Date").mockImplementation(() => real);
  expect(new (newPrinter())().show(new Date())).toBe("date");
});
