// The entry of the bundle that a page, or an engine's shell, loads.
import { runRow } from "../suite.js";

Object.assign(globalThis, { runRow });
