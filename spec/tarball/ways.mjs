// The ways in which a package with annotated exports is built.
import { compilers } from "../support/processes.js";

const inferred = (source) => source.replace(/: Handles<.*> =/g, " =");
const inMini = (source) => source.replace('"singledispatch"', '"singledispatch/mini"');

/** The compiler, its options, and how the sources are changed. */
export const WAYS = {
  "inferred types": [compilers.current, {}, inferred],
  "inferred types, by the oldest TypeScript": [compilers.oldest, {}, inferred],
  "inferred types, in mini": [compilers.current, {}, (source) => inMini(inferred(source))],
  isolatedDeclarations: [compilers.current, { isolatedDeclarations: true }, String],
  "isolatedDeclarations, in mini": [compilers.current, { isolatedDeclarations: true }, inMini],
};
