// Decorators under SES, which freezes `Symbol` before the library loads. The first argument is its URL.
await import(process.argv[2]);
lockdown({ evalTaming: "no-eval" });
const { overload, singledispatchmethod } = await import("singledispatch/decorators");

const wrap = (method) =>
  function (...args) {
    return method.apply(this, args);
  };
const traced = (...args) =>
  IS_EXPERIMENTAL ? { ...args[2], value: wrap(args[2].value) } : wrap(args[0]);

class Printer {
  @singledispatchmethod print(_value) {
    return "fallback";
  }
  @overload("print", Number) number() {
    return "number";
  }
}
class Traced extends Printer {
  @traced @overload("print", Date) date() {
    return "date";
  }
}
const printer = new Traced();
console.log(JSON.stringify([1, new Date(), "text"].map((value) => printer.print(value))));
