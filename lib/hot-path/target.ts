/**
 * Which build this is. The build script writes in each value, and drops what that leaves unused:
 *
 * - `server` has the code generator, and uses it wherever the host allows.
 * - `browser` reaches it only through `configure`, so most bundles leave it out.
 * - `edge` has none, because those hosts refuse a bundle that could evaluate a string.
 */
export const TARGET: string = "server";
