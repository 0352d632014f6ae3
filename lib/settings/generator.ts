import { compile } from "../codegen/compile.js";
import { allowsGeneratedCode } from "./host.js";
import { TARGET } from "./target.js";

type Generator = typeof compile;

/** `null` if generated code is off, and `undefined` until that has been decided. */
let generator: Generator | null | undefined;

/** The code generator, if hot generics may use it. */
export function activeGenerator(): Generator | null | undefined {
  if (TARGET === "server" && generator === undefined) {
    generator = allowsGeneratedCode() ? compile : null;
  }
  return generator;
}

export function startGenerating(): void {
  if (TARGET !== "edge") generator = compile;
}

export function stopGenerating(): void {
  generator = null;
}
