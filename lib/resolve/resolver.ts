// The general way to find a handler. The main entry has it, and so has each key that needs it.
import { Cache, type Outcome } from "../cache/cache.js";
import { ensure } from "../collections.js";
import { recordChange } from "../record/changes.js";
import { typeName } from "../values/describe.js";
import type { Ask } from "../values/questions.js";
import { entryOf, type Shortlist } from "./candidate.js";
import { choose } from "./choose.js";
import type { Finder, Next } from "./finder.js";
import { Ranking } from "./ranking.js";
import { isTie, type Pool } from "./rules.js";
import { type Goal, search } from "./search.js";
import { Table } from "./table.js";
import { ambiguity } from "./ties.js";

/** The most nodes that a cache has, and how many more each registered key allows. */
const MAX_NODES = 16_384;
const NODES_PER_KEY = 4;

const tables = new WeakMap<Finder, Table>();

export function tableOf(finder: Finder): Table {
  return ensure(tables, finder, () => new Table(finder.layers));
}

export function resolver(finder: Finder): (next?: Next) => Cache {
  const { layers, host } = finder;
  const table = tableOf(finder);
  const shortlists = new Map<string, Shortlist>();
  const rankings = new WeakMap<Shortlist, Ranking>();

  /** The group that follows a factory's handler. It is mostly near the top, so that is tried first. */
  function groupAfter(next: Next, ask: Ask, goal: Goal): Pool | undefined {
    const shortlist = search(table, ask, goal, shortlists);
    const group = ensure(rankings, shortlist, () => new Ranking(shortlist)).after(
      next.factory.id,
      ask,
    );
    return (group?.[0]?.rank ?? Infinity) <= shortlist.completeTo
      ? group
      : groupAfter(next, ask, "all");
  }

  function decide(ask: Ask, next: Next | undefined): Outcome {
    const following = next && groupAfter(next, ask, "next");
    const earlier = !following && next?.earlier(finder);
    if (earlier) return { handlerFor: (value) => earlier.after(next!, value) };

    const group = following ?? choose(search(table, ask, "call", shortlists), ask);
    const entry = group[0] && entryOf(group[0]);
    if (!isTie(group) && (entry || host.blueprint.fallback)) return finder.toRun(entry);
    return {
      handlerFor(value) {
        if (entry) throw ambiguity(host, group, typeName(value));
        return finder.toRun(undefined, value, !!next);
      },
    };
  }

  /** A cache that is full starts afresh, as after a change. */
  function onGrowth(size: number): void {
    const keys = (): number => layers.flatMap((layer) => layer.stacks()).length;
    if (size % MAX_NODES === 0 && size > NODES_PER_KEY * keys()) {
      recordChange(layers[layers.length - 1]!);
    }
  }

  const caches = new WeakMap<object, Cache>();
  const newCache = (next: Next | undefined): Cache =>
    ensure(
      caches,
      next ?? finder,
      () => new Cache((ask) => decide(ask, next), table.choices, onGrowth),
    );
  return (next) => caches.get(next ?? finder) ?? newCache(next);
}
