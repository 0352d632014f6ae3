import type { Ladder } from "../analysis/ladders.js";
import {
  type FunctionNode,
  isInside,
  type Range,
  startingIn,
  startOf,
} from "../analysis/source.js";
import type { File } from "./file.js";
import { FunctionWriter } from "./functions.js";
import { Imports } from "./imports.js";
import { type Choice, chooseKeys } from "./keys.js";
import { parametersFor } from "./parameters.js";
import { cut as cutUp, type Cut } from "./pieces.js";
import { firstStatementOf, freshName, mayTravel, nameOf, replaceable } from "./placement.js";
import { refuse } from "./refusal.js";
import { registrations, type Step } from "./registrations.js";
import { type Edit, moved, startWithComments, styleOf } from "./style.js";
import { Typing } from "./typing.js";

/** For each handler and then the fallback, the comments that no copied code holds and that lead up to it. */
function looseComments(cut: Cut, choices: readonly Choice[], file: File): Range[][] {
  const pieces = [...cut.handlers, cut.fallback];
  const conditions = choices.flatMap(({ rung, keys }) =>
    keys || rung.tests.length === 1 || rung.node.type === "SwitchCase"
      ? []
      : [rung.node.test!.range!],
  );
  const copied = new Set(
    [...pieces.map(({ range }) => range), ...conditions].flatMap((range) =>
      startingIn(file.comments, range),
    ),
  );
  const inOrder = pieces
    .map(({ range }, index) => ({ range, index }))
    .filter(({ range }) => range[1])
    .sort((a, b) => a.range[0] - b.range[0]);
  const loose = pieces.map((): Range[] => []);
  let next = 0;
  for (const comment of startingIn(file.comments, cut.range)) {
    while (next < inOrder.length && inOrder[next]!.range[0] < startOf(comment)) next++;
    if (!copied.has(comment)) {
      loose[inOrder[next]?.index ?? pieces.length - 1]!.push(comment.range!);
    }
  }
  return loose;
}

/** The edits that turn a ladder into a generic. Throws a `Refusal` unless that is sure to be safe. */
export function rewrite(ladder: Ladder, file: File): Edit[] {
  const { newline, indent: unit, quote } = styleOf(file);
  const at =
    ladder.rungs[0]!.node.type === "SwitchCase" ? ladder.rungs[0]!.head : ladder.rungs[0]!.node;
  const around = file.around(at);
  const owner = around.owner as FunctionNode | undefined;
  const subject = !ladder.subject.path.length && file.source.variableOf(ladder.subject.root);
  if (!subject) refuse("subject");
  if (!owner || !isInside(at, owner.body.range!)) refuse("topLevel");
  if (!file.format) refuse("script");
  if (around.isInWith || around.isStrict !== file.isStrict) refuse("strictness");
  if (mayTravel(around.top, file)) refuse("travels");

  const cut = cutUp(ladder, file);
  const parameters = parametersFor(subject, cut, at, file);
  const typing = file.isTypeScript ? new Typing(subject, parameters, cut, owner, file) : undefined;
  const writer = new FunctionWriter(cut, subject, parameters, file);
  const usesThis = [...cut.handlers, cut.fallback].some((piece) => writer.usesThis(piece));
  if (usesThis && around.isBeforeSuper) refuse("bound");

  const isLazy = file.mayRunEarly(around.top);
  const top = firstStatementOf(around.top, file);
  const position = isLazy ? -1 : startOf(top);
  const replaced = usesThis ? undefined : replaceable(owner, cut, parameters, file);
  const ownName = nameOf(owner) ?? subject.name;
  const name = replaced ? ownName : freshName(ownName, "Cases", file);

  const imports = new Imports(file);
  const choices = chooseKeys(ladder.rungs, position, file);
  const [outer, inner] = isLazy ? [unit, unit + unit] : ["", unit];
  const comments = looseComments(cut, choices, file).map((ranges) =>
    ranges.map((range) => moved(range, inner, file)),
  );
  const steps = choices.map((choice, index): Step => {
    const piece = cut.handlers[index]!;
    const annotation = typing?.annotationFor(choice, piece);
    return {
      choice,
      piece,
      comments: comments[index]!,
      handler: (indent) => writer.write(piece, { indent, annotation }),
    };
  });
  const chain = registrations(steps, inner, { subject, position, imports, typing, file });

  const on = parameters.indexOf(subject);
  const options = [replaced && `name: ${quote(name)}`, on && `on: ${on}`]
    .filter(Boolean)
    .join(", ");
  const fallbackComments = comments[choices.length]!.map((text) => newline + inner + text).join("");
  const fallback =
    typing?.unreachable ??
    writer.write(cut.fallback, {
      indent: fallbackComments ? inner : outer,
      annotation: typing?.isAny ? ": any" : "",
      edits: typing?.fallbackEdits(choices),
      takesAll: !!replaced,
    });
  const args =
    (fallbackComments && fallbackComments + newline + inner) +
    fallback +
    (options && `, { ${options} }`);
  const generic =
    `${imports.use("singledispatch")}${typing ? `<${typing.signature}>` : ""}(${args})` +
    chain.map((line) => newline + inner + line).join("");

  const edits = imports.edits(position);
  if (replaced) return [...edits, { range: replaced.range!, text: `const ${name} = ${generic};` }];

  const made = freshName(ownName, "Generic", file);
  const declaration = isLazy
    ? [
        "// Made at the first call, which hoisting or an import cycle may bring before this line has run.",
        `var ${made}${typing ? `: (${typing.signature}) | undefined` : ""};`,
        `function ${name}() {`,
        `${unit}return (${made} ??= ${generic});`,
        "}",
      ]
    : [`const ${name} = ${generic};`];
  const names = parameters.map((one) => one.name).join(", ");
  const call = (isLazy ? `${name}()` : name) + (usesThis ? `.call(this, ${names})` : `(${names})`);
  const gap = /[\w$]/.test(file.source.code.text[cut.range[0] - 1]!) ? " " : "";
  const start = startWithComments(top, file);
  // Two insertions at one place are one edit, so that their order is certain.
  const before = edits[0]?.range[0] === start ? edits.shift()!.text : "";
  return [
    ...edits,
    { range: [start, start], text: before + declaration.join(newline) + newline + newline },
    {
      range: cut.range,
      text: gap + { expression: call, statement: `${call};`, return: `return ${call};` }[cut.form],
    },
  ];
}
