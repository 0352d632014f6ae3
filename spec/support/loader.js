// Loads TypeScript, and points the package's entry points at lib/ so that coverage lands there.
// Specs end in .mjs because mocha would require() any other file, and so go around this loader.
import { fileURLToPath } from "node:url";
import { register } from "tsx/esm/api";

register({ tsconfig: fileURLToPath(new URL("../tsconfig.json", import.meta.url)) });
