import { type Callable, withSignature } from "../values/reflect.js";

/** What the package `reflect-metadata` adds to `Reflect`, if the program has loaded it. */
interface Metadata {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

const LANGUAGES_OWN: readonly PropertyKey[] = [
  "name",
  "length",
  "prototype",
  "arguments",
  "caller",
];

/**
 * Readies a function to take a method's place. Frameworks keep routes and guards on the function
 * itself, so it gets a copy of what other decorators have attached, and inherits what they add later.
 */
export function standingFor(replacement: Callable, method: Callable): Callable {
  for (const name of Reflect.ownKeys(method)) {
    if (LANGUAGES_OWN.includes(name)) continue;
    Object.defineProperty(replacement, name, Object.getOwnPropertyDescriptor(method, name)!);
  }
  const metadata = Reflect as object as Metadata;
  for (const key of metadata.getOwnMetadataKeys?.(method) ?? []) {
    metadata.defineMetadata(key, metadata.getOwnMetadata(key, method), replacement);
  }
  return Object.setPrototypeOf(withSignature(replacement, method), method);
}
