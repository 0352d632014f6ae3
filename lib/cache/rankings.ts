import { ensure } from "../collections.js";
import { searchIn, type Shortlist } from "../ranking/candidates.js";
import type { MainLayer } from "../ranking/main-layer.js";
import { Ranking } from "../ranking/ranking.js";
import type { Ask } from "../values/questions.js";
import { Cache } from "./cache.js";

/** The full shortlists of one generic, and their rankings. All its `next` functions share them. */
export class Rankings {
  readonly cache: Cache<Shortlist>;
  private readonly rankings = new WeakMap<Shortlist, Ranking>();

  constructor(layers: readonly MainLayer[]) {
    const search = () => searchIn(layers, true);
    this.cache = new Cache({ layers, search, decide: (shortlist) => shortlist }, () => {});
  }

  /** A search among the keys that the generic has now. */
  search(): (ask: Ask) => Shortlist {
    const { cache } = this;
    cache.refresh();
    const { root } = cache;
    return (ask) => cache.findBy(ask, root).result!;
  }

  of(shortlist: Shortlist): Ranking {
    return ensure(this.rankings, shortlist, () => new Ranking(shortlist));
  }
}
