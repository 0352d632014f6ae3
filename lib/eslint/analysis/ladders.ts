import type { Chain, Rung } from "./chains.js";
import { type Test, type Place, textOfPlace } from "./tests.js";

/** Rungs in a row that all test one subject. */
export interface Ladder {
  readonly subject: Place;
  readonly rungs: readonly Rung[];
}

/** No real tag lies deeper, and the limit keeps a long path from costing its length squared. */
const MAX_PATH = 8;

/** What a test may be said to be about. `node.parent.type === "x"` is about each of three places. */
function subjectsOf(test: Test): Place[] {
  if (test.kind === "all") return test.parts.flatMap(subjectsOf).slice(0, 4 * MAX_PATH);
  if (test.kind === "other" || test.place.path.length > MAX_PATH) return [];
  if (test.kind !== "equals") return [test.place];
  const { root, path } = test.place;
  return Array.from({ length: path.length + 1 }, (_, length) => {
    const steps = path.slice(0, length);
    return { root, path: steps, text: textOfPlace(root, steps) };
  });
}

function common(places: readonly Place[], others: readonly Place[]): Place[] {
  return places.filter(({ text }) => others.some((other) => other.text === text));
}

export function laddersIn(chain: Chain): Ladder[] {
  const ladders: { subjects: Place[]; rungs: Rung[] }[] = [];
  for (const rung of chain) {
    const own = rung.tests.map(subjectsOf).reduce(common);
    const open = ladders[ladders.length - 1];
    const shared = common(open?.subjects ?? [], own);
    if (shared.length) {
      open!.subjects = shared;
      open!.rungs.push(rung);
    } else ladders.push({ subjects: own, rungs: [rung] });
  }
  return ladders.flatMap(({ subjects: [subject], rungs }) => (subject ? [{ subject, rungs }] : []));
}
