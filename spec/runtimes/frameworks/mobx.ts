// Prints what stores give for a number and for a string.
import { action, makeAutoObservable, makeObservable } from "mobx";
import { overload, singledispatchmethod } from "singledispatch/decorators";

declare const IS_EXPERIMENTAL: boolean;

class Automatic {
  count = 0;
  constructor() {
    makeAutoObservable(this);
  }
  @singledispatchmethod show(_value: unknown) {
    return "fallback";
  }
  @overload("show", Number) number(n: number) {
    return `${(this.count += n)}`;
  }
}

class Annotated {
  constructor() {
    if (IS_EXPERIMENTAL) makeObservable(this);
  }
  @action @overload("show", Number) number(n: number) {
    return `${n}`;
  }
  @action @singledispatchmethod show(_value: unknown) {
    return "fallback";
  }
}

const results = [Automatic, Annotated].map((Store) =>
  [new Store(), new Store()].map((store) => `${store.show(1)} ${store.show("")}`).join(),
);
console.log(JSON.stringify(results));
