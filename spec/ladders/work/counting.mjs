// Stands in for the package, and says at the end how many generics were called.
import * as library from "library";

export * from "library";

const called = new Set();
process.on("exit", () => console.log(`generics called: ${called.size}`));

export function singledispatch(...args) {
  const generic = library.singledispatch(...args);
  const watcher = library.when(() => !called.add(generic));
  return generic.register(watcher, () => {}).prefer(watcher);
}
