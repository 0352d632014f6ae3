import { join } from "node:path";
import { expect } from "chai";
import newest from "typescript-6";
import oldest from "typescript-oldest";
import { root } from "../support/processes.js";

const PRELUDE = `import { allOf, literal, singledispatch, tagged, when } from "singledispatch";
  import { singledispatch as mini } from "singledispatch/mini";
  import { operations } from "singledispatch/operations";
  type Job =
    | { state: "queued"; meta: { kind: "now" } }
    | { state: "running"; meta: { kind: "later" } }
    | { state: "done"; meta: { kind: "later" }; code: number };
  const g = singledispatch<(job: Job) => number>();
  const set = operations({ cost: g, label: singledispatch<(job: Job) => string>() });
  const reduce = singledispatch<(count: number, job: Job) => number>({ on: 1 });
  const step = singledispatch<(step: ["move", number] | ["stop"]) => number>();
  const word = singledispatch<(word: "yes" | "no" | Date) => number>();
  const byState = singledispatch((_job: Job) => 1, { by: (job) => job.state });`;

const STATES = ["done", "queued", "running"];
const KINDS = ["later", "now"];
const FIELDS = ["code", "meta", "state"];

/** Each line, with `|` where the cursor is, and all that the editor should offer there. */
const places = [
  ['g.registerCases("state", { | })', STATES],
  ['g.registerCases("state", { queued: () => 1, | })', ["done", "running"]],
  ['g.registerCases("state", { queued: (job) => 1, r| })', ["done", "running"]],
  ['g.registerCases("state", { "|" })', STATES],
  ['g.registerCases("state", () => ({ | }))', STATES],
  ['g.registerCases("state", ({ self }) => ({ | }))', STATES],
  [
    'g.registerCases("state", ({ self }) => ({ done: (job) => self(job), | }))',
    ["queued", "running"],
  ],
  ['g.registerCases(["meta", "kind"], { | })', KINDS],
  ['g.registerCases("|", {})', FIELDS],
  ['reduce.registerCases("state", { | })', STATES],
  ['mini<(job: Job) => 1>().registerCases("state", { | })', STATES],
  ['mini<(job: Job) => 1>().registerCases("state", { done: () => 1, | })', ["queued", "running"]],
  ['set.registerCases("|", {})', FIELDS],
  ['set.registerCases("state", { | })', STATES],
  ['set.registerCases("state", ({ self }) => ({ | }))', STATES],
  ['set.registerCases("state", { done: { | } })', ["cost", "label"]],
  ['set.registerCases("state", ({ self }) => ({ done: { cost: () => 1, | } }))', ["label"]],
  ['set.register(tagged("state", "|"), {})', STATES],
  ['set.register(tagged("state", "done"), { | })', ["cost", "label"]],
  ["set.registerWith(Object, ({ next }) => ({ | }))", ["cost", "label"]],
  ['g.register(tagged("|"))', FIELDS],
  ['g.register(tagged("|", "done"), () => 1)', FIELDS],
  ['g.register(tagged(["meta", "|"], "now"), () => 1)', ["kind"]],
  ['g.register(tagged("state", "|"))', STATES],
  ['g.register(tagged("state", "|"), (job) => 1)', STATES],
  ['g.register(tagged("state", "done", "|"), () => 1)', STATES],
  ['g.register(tagged(["meta", "kind"], "|"), () => 1)', KINDS],
  ['g.registerWith(tagged("state", "|"), ({ next }) => next)', STATES],
  ['g.register([Date, tagged("state", "|")], () => 1)', STATES],
  ['g.register(when(tagged("state", "|"), () => true), () => 1)', STATES],
  ['g.register(allOf(tagged("state", "|"), Object), () => 1)', STATES],
  ['g.register(allOf(Object, tagged("state", "|")), () => 1)', STATES],
  ['g.unregister(tagged("state", "|"))', STATES],
  ['g.prefer(tagged("state", "|"))', STATES],
  ['reduce.register(tagged("state", "|"), () => 1)', STATES],
  ["step.registerCases(0, { | })", ["move", "stop"]],
  ['step.register(tagged(0, "|"), () => 1)', ["move", "stop"]],
  ['word.register(literal("|"), () => 1)', ["no", "yes"]],
  ['word.register(literal("yes", "|"), () => 1)', ["no", "yes"]],
  ['byState.register(literal("|"), () => 1)', STATES],
];

for (const ts of [oldest, newest]) {
  describe(`the editor, with TypeScript ${ts.versionMajorMinor}`, () => {
    const file = join(root, ".scratch/editor.ts");
    let text = "";
    const options = {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.es2022.d.ts"],
      types: [],
    };
    const read = (name) => (name === file ? text : ts.sys.readFile(name));
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [file],
      getScriptVersion: (name) => (name === file ? text : ""),
      getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name)),
    });

    for (const [line, expected] of places) {
      it(`offers ${expected.join(", ")} in ${line}`, () => {
        text = `${PRELUDE}\n${line.replace("|", "")}`;
        const found = service.getCompletionsAtPosition(
          file,
          PRELUDE.length + 1 + line.indexOf("|"),
          {},
        );
        // It also offers what has been typed so far.
        const names = (found?.entries ?? [])
          .map(({ name }) => name)
          .filter((name) => name.length > 1);
        expect(names.sort()).to.deep.equal(expected);
      });
    }
  });
}
