// The fast path where no code may be generated: one function, with the cache's first few answers as
// its constants. A caller that inlines it gets them folded, and with them the handlers, much as if
// the code had been generated. One that does not still pays no table look-up.
import { unique } from "../collections.js";
import type { Cache } from "../cache/cache.js";
import { clock } from "../cache/changes.js";
import type { Node } from "../cache/node.js";
import { ARRAY, OBJECT } from "../values/intrinsics.js";
import { IS_ARRAY, OTHER } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";

const MAX_ANSWERS = 8;

/** What the unrolled function needs of its hot path. */
interface Path<Result> {
  readonly subject: unknown;
  readonly cache: Cache<Result>;
  readonly viaCache: Callable;
  resume(fork: Node<Result>, answer: unknown, value: unknown): Callable;
}

function handlerAt(node: Node<unknown> | undefined): Callable | undefined {
  return typeof node?.result === "function" ? (node.result as Callable) : undefined;
}

/** The classes that a generic keeps alive in any case. It must hold on to no others. */
function ownPrototypes<Result>({ resolver }: Cache<Result>): unknown[] {
  const entries = resolver.tables.flatMap((table) => Array.from(table.entries.values()));
  return unique([ARRAY, ...entries.flatMap(({ definition }) => definition.prototype ?? [])]);
}

/** A class, to keep this function strict: see slot.ts. */
export class Unrolled {
  /** A function that does what the cache would, or nothing where that would be no faster. */
  static of<Result>(path: Path<Result>): Callable | undefined {
    const { subject, cache, viaCache } = path;
    const { root } = cache;
    const objects = root.follow("object");
    if (subject || !objects?.question || objects.noAndYes) return undefined;

    // The first question about an object is mostly its prototype, or else a tag.
    const { read } = objects.question;
    const known = objects.weak ? ownPrototypes(cache) : Array.from(objects.strong!.keys());
    const answers = known.filter((answer) => handlerAt(objects.follow(answer)));
    const plain = objects.weak?.get(OBJECT);
    const forPlain = plain?.question === IS_ARRAY && handlerAt(plain.follow(false));
    if (answers.length > MAX_ANSWERS || !(answers.length || forPlain)) return undefined;

    // No value gives `OTHER` as its answer, so that fills the places which are left.
    const [a0, a1, a2, a3, a4, a5, a6, a7] = answers.concat(Array(MAX_ANSWERS).fill(OTHER));
    const [h0, h1, h2, h3, h4, h5, h6, h7] = answers.map((one) => handlerAt(objects.follow(one)));
    const [forString, forNumber, forBoolean] = ["string", "number", "boolean"].map(
      (type) => handlerAt(root.follow(type)) ?? viaCache,
    );

    // Each handler has a call of its own, because only there is it a constant.
    return function (value) {
      const args = arguments as unknown as unknown[];
      if (clock.now === cache.checkedAt) {
        if (typeof value === "string") return forString!.apply(this, args);
        if (typeof value === "number") return forNumber!.apply(this, args);
        if (typeof value === "boolean") return forBoolean!.apply(this, args);
        if (typeof value === "object" && value !== null) {
          const answer = read(value as never);
          if (answer === a0) return h0!.apply(this, args);
          if (answer === a1) return h1!.apply(this, args);
          if (answer === a2) return h2!.apply(this, args);
          if (answer === a3) return h3!.apply(this, args);
          if (answer === a4) return h4!.apply(this, args);
          if (answer === a5) return h5!.apply(this, args);
          if (answer === a6) return h6!.apply(this, args);
          if (answer === a7) return h7!.apply(this, args);
          const handler = answer === OBJECT && !Array.isArray(value) && forPlain;
          return (handler || path.resume(objects, answer, value)).apply(this, args);
        }
      }
      return viaCache.apply(this, args);
    };
  }
}
