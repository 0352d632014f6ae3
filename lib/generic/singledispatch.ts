import { blueprintOf } from "./blueprint.js";
import type { SingleDispatch } from "../types/create.js";
import { createGeneric } from "./create.js";

/** Makes a generic function: one that picks a handler by the type or the tag of an argument. */
export const singledispatch = ((first?: unknown, second?: unknown): unknown =>
  createGeneric(blueprintOf(first, second))) as SingleDispatch<"main">;
