import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect } from "chai";
import { root } from "./support/processes.js";

const page = readFileSync(join(root, "docs/architecture.md"), "utf8");
const diagram = /```mermaid\n([^]*?)```/.exec(page)[1];
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));

/** The name of the box that each folder or file of lib/ is drawn in. */
const boxes = new Map(
  matches(diagram, /(\w+)\["([^:]+):/g).flatMap(([box, names]) =>
    names.split(", ").map((name) => [name.replace(/\/$|\.ts$/, ""), box]),
  ),
);
const arrows = matches(diagram.replace(/\[".*?"\]/g, ""), /(\w+) --> (\w+)/g);

function below(box, path = []) {
  expect(path, "a circle in the diagram").not.to.include(box);
  return arrows
    .filter(([from]) => from === box)
    .flatMap(([, to]) => [to, ...below(to, [...path, box])]);
}

const partOf = (file) => file.split(sep)[0].replace(/\.[jt]s$/, "");
const files = readdirSync(join(root, "lib"), { recursive: true }).filter((file) =>
  file.endsWith(".ts"),
);

/** The files that one imports code from and, if asked, types. Those in `types/` leave nothing at run time. */
function importsOf(file, withTypes = false) {
  const text = readFileSync(join(root, "lib", file), "utf8");
  const source = withTypes ? text : text.replace(/^import type [^;]*;/gm, "");
  return matches(source, /from "(\..*)\.js";$/gm)
    .map(([path]) => join(dirname(file), `${path}.ts`))
    .filter((path) => partOf(path) !== "types");
}

describe("the architecture page", () => {
  it("draws every import between folders as a way down its diagram, but for the one that it names", () => {
    const strays = files.flatMap((file) => {
      const own = boxes.get(partOf(file));
      if (partOf(file) === "types") return [];
      if (!own) return [`${file} is in no box`];
      return importsOf(file)
        .filter(
          (path) => partOf(path) !== partOf(file) && !below(own).includes(boxes.get(partOf(path))),
        )
        .map((path) => `${file} imports ${path}`);
    });
    expect(strays).to.deep.equal([
      `${join("keys", "define.ts")} imports ${join("resolve", "resolver.ts")}`,
    ]);
  });

  it("is right that the lint rules have no circle of imports, of types either", () => {
    const done = new Set();
    function visit(file, path) {
      expect(path).not.to.include(file);
      if (!done.has(file)) for (const next of importsOf(file, true)) visit(next, [...path, file]);
      done.add(file);
    }
    visit(join("eslint", "index.ts"), []);
    expect(done).to.have.length.above(20);
  });
});
