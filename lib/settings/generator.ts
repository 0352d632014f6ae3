import { type Generator, generator } from "../codegen/generator.js";
import { allowsGeneratedCode } from "./host.js";
import { TARGET } from "./target.js";

/** `null` if generated code is off, and `undefined` until that has been decided. */
let chosen: Generator | null | undefined;

/** The code generator, if generics may use it. */
export function activeGenerator(): Generator | undefined {
  if (TARGET === "server" && chosen === undefined) {
    chosen = allowsGeneratedCode() ? generator : null;
  }
  return chosen && !chosen.isForbidden() ? chosen : undefined;
}

export function setGenerating(isOn: boolean): void {
  if (TARGET === "edge") return;
  chosen = isOn ? generator : null;
  generator.reset();
}
