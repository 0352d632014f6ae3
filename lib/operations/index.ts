export { operations } from "./set.js";
export type { Handles } from "../types/handles.js";
export type { Operations } from "../types/operations/set.js";

// The compiler may write these into a user's declarations, so none may go. See `types/nameable.ts`.
export type { SetCases, SetHandlers, SetKey } from "../types/operations/handlers.js";
export type { Operation as SetMember } from "../types/operations/members.js";
export type { SetPlugIns } from "../types/operations/plug-ins.js";
export type {
  AfterKey as SetAfterKey,
  AfterPlugIns as SetAfterUse,
  AfterTable as SetAfterCases,
} from "../types/operations/results.js";
export type { MakeOperations } from "../types/operations/set.js";
