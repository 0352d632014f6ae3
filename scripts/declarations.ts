// Copies the compiler's declarations into the package, and keeps open the paths that earlier releases
// wrote into their users' declarations.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** For a file of `lib/types/`: the names that it once had, by the file that has them now. */
const MOVED: Record<string, Record<string, string>> = {
  cases: {
    former:
      "Cases, CasesFactory, CasesIfAny, CaseTags, CheckedPath, CheckedStep, Literals, WithoutCases",
    tags: "NameOf, Readings",
  },
  coverage: { former: "Unit", steps: "Covers, Lacks, Table, Used", tags: "WithoutTags" },
  generic: {
    generic: "EntryPoint as Entry",
    handles: "Covering, Handles, MiniHandles",
    signatures: "Declared, Handler, Signature, WithValue",
  },
  instances: { former: "Construct, Same" },
  match: {
    former: "MaybeObject",
    narrowing: "Narrow, Objects, Or, Primitive, Related",
    tags: "MatchTag",
  },
  mini: { former: "Options, Verdicts", generic: "MiniGeneric", "key-argument": "NeedsMain" },
  narrowing: { former: "IsWideNumber" },
  "plug-in": { coverage: "Overlap", former: "Uncovered" },
  tags: { former: "WithoutTagsAt", narrowing: "IsUnion" },
};

/** The files of `lib/types/` that the first release had one folder higher up. */
const ONCE_HIGHER = ["coverage", "decorators", "generic", "instances", "keys", "match"];

/** A published declaration may name any type of such a file, and not only those that it exports. */
function exportingAll(declarations: string): string {
  return declarations.replace(/^(?=(type|interface|declare) )/gm, "export ");
}

export function copyDeclarations(compiled: string, target: string): void {
  for (const file of readdirSync(compiled, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".d.ts")) continue;
    const text = readFileSync(join(compiled, file), "utf8");
    mkdirSync(dirname(join(target, file)), { recursive: true });
    writeFileSync(join(target, file), file.endsWith("index.d.ts") ? text : exportingAll(text));
  }
  for (const [file, homes] of Object.entries(MOVED)) {
    for (const [home, names] of Object.entries(homes)) {
      const line = `export type { ${names} } from "./${home}.js";\n`;
      appendFileSync(join(target, "types", `${file}.d.ts`), line);
    }
  }
  for (const file of ONCE_HIGHER) {
    writeFileSync(join(target, `${file}.d.ts`), `export * from "./types/${file}.js";\n`);
  }
}
