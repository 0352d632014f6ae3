// Values from real packages, each given to a generic and to the ladder that it replaces. The first
// argument is the folder that has those packages. It prints each handler that ran, and any that differ.
const { createRequire } = require("node:module");
const { MessageChannel } = require("node:worker_threads");
const { configure, singledispatch } = require("singledispatch");
const mini = require("singledispatch/mini");
const { Iterator, Thenable } = require("singledispatch/protocols");

const load = createRequire(`${process.argv[2]}/`);
const { observable } = load("mobx");
const mongoose = load("mongoose");
const Comlink = load("comlink");

/** Loads the SDK with all that it depends on once more, as a second install would. */
function newSdk() {
  for (const file of Object.keys(require.cache)) {
    if (/@aws-sdk|@smithy/.test(file)) delete require.cache[file];
  }
  return load("@aws-sdk/client-s3");
}
const [sdk, otherSdk] = [newSdk(), newSdk()];
const errorOf = (Class) => new Class({ message: "no", $metadata: {} });

const Page = mongoose.model("Page", new mongoose.Schema({ next: String, then: String }));
const { port1 } = new MessageChannel();

const values = {
  "a MobX object": observable({ next: null, then: "later" }),
  "a MobX iterator": observable([1]).values(),
  "a Mongoose document": new Page({ next: "page 2", then: "later" }),
  "a Mongoose query": Page.find(),
  "a Comlink property": Comlink.wrap(port1).count,
  NoSuchKey: errorOf(sdk.NoSuchKey),
  "the other copy's NoSuchKey": errorOf(otherSdk.NoSuchKey),
  "the other copy's NoSuchBucket": errorOf(otherSdk.NoSuchBucket),
  "the other copy's NotFound": errorOf(otherSdk.NotFound),
};

function ladder(value) {
  if (typeof value.then === "function") return "Thenable";
  if (typeof value.next === "function") return "Iterator";
  if (value instanceof sdk.NoSuchKey) return "NoSuchKey";
  if (value instanceof sdk.NoSuchBucket) return "NoSuchBucket";
  return value instanceof Error ? "Error" : "fallback";
}

const protocols = { Thenable, Iterator, Error };
const keys = { ...protocols, NoSuchKey: sdk.NoSuchKey, NoSuchBucket: sdk.NoSuchBucket };
const naming = (make, all) =>
  Object.entries(all).reduce(
    (generic, [name, key]) => generic.register(key, () => name),
    make(() => "fallback"),
  );

const differing = new Set();
function compare(generic, entries) {
  for (let round = 0; round < 400; round++) {
    for (const [name, value] of entries) {
      if (generic(value) !== ladder(value)) differing.add(`${name}: ${generic(value)}`);
    }
  }
}
for (const compile of [false, true]) {
  configure({ compile });
  compare(naming(singledispatch, keys), Object.entries(values));
}
compare(naming(mini.singledispatch, protocols), Object.entries(values).slice(0, 5));

port1.close();
const isTwoCopies = sdk.NoSuchKey !== otherSdk.NoSuchKey;
console.log(
  JSON.stringify({
    isTwoCopies,
    ladder: Object.values(values).map(ladder),
    differing: [...differing],
  }),
);
