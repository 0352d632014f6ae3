// Imports one protocol, so that a bundler drops the others.
import { Iterable } from "singledispatch/protocols";

const hidden = [Array, Map, Set, Uint8Array].map((Base) => {
  class Hidden extends Base {}
  Hidden.prototype[Symbol.iterator] = undefined;
  return new Hidden();
});
console.log(hidden.map((value) => value instanceof Iterable).join());
