// Random programs whose modules make plug-ins from each other's, and a way to edit and reload one.
// Nothing here knows how an `id` works: the law compares a reloaded program with a new one.
import fc from "fast-check";
import { Animal, Dog, Puppy } from "../support/animals.js";
import { empty, isAllowed, pick, surrounding, wrapping } from "./graphs.js";

const index = fc.nat(60);
const KINDS = ["use", "use", "use", "extend", "register", "wrap", "wrap", "common", "cases"];
const step = fc.record({
  kind: fc.constantFrom(...KINDS, "guard", "guard", "prefer", "stack", "around"),
  a: index,
  b: index,
});

export const programPlan = fc.record({
  isHostAChild: fc.boolean(),
  modules: fc.array(
    fc.record({
      parent: index,
      steps: fc.array(step, { minLength: 1, maxLength: 5 }),
      isInstalled: fc.nat(3).map(Boolean),
    }),
    { minLength: 2, maxLength: 6 },
  ),
  edits: fc.array(index, { minLength: 1, maxLength: 4 }),
});

/** One function that several modules register, from a module that is never edited. */
const common = wrapping("common");

/**
 * A generic that is no child of the core, and uses one that is, takes a copy of all that the core
 * has at that moment. Where plug-ins go into the core, that includes their old versions.
 */
const mayUse = (user, plugIn) => descendsFromCore(user) || !descendsFromCore(plugIn);
const descendsFromCore = ({ name }) => name === "core";

export class Program {
  /** For each module, what its last run made: its plug-in, its imports and its functions. */
  loaded = [];

  constructor(
    library,
    { isHostAChild, isCoreChanged = !isHostAChild, modules },
    versions = modules.map(() => 0),
  ) {
    Object.assign(this, { library, modules, versions, isCoreChanged });
    this.keys = [Animal, Dog, Dog, Puppy, library.PlainObject, Number, [Animal, Puppy]];
    this.core = library
      .singledispatch(() => "fallback", { name: "core" })
      .register(Object, () => "core");
    this.host = isHostAChild ? this.core.extend() : this.core;
  }

  /** Runs one module. `attempt` makes each of its changes, given the step or else the module. */
  run(at, attempt = (change) => change()) {
    const { parent, steps, isInstalled } = this.modules[at];
    const version = this.versions[at];
    const imports = [];
    const made = [];
    const own = (one) => (made.push(one), one);
    const imported = (from) => (imports.push(from % at), this.loaded[from % at].plugIn);

    let plugIn = this.core.extend();
    if (parent % 6 === 0) plugIn = empty(this.library);
    else if (parent % 6 === 1 && at) plugIn = imported(parent).extend();

    for (const one of steps) {
      const { kind, a, b } = one;
      const name = `m${at}v${version}s${a}`;
      const [key, other] = [pick(this.keys, a), pick(this.keys, b)];
      const { when } = this.library;
      const actions = {
        use: () =>
          at &&
          (mayUse(plugIn, this.loaded[a % at].plugIn) || !this.isCoreChanged) &&
          plugIn.use(imported(a)),
        extend: () => (plugIn = plugIn.extend()),
        register: () =>
          plugIn.register(
            key,
            own(() => name),
          ),
        wrap: () => plugIn.registerWith(key, own(wrapping(name))),
        stack: () => plugIn.registerWith(key, own(wrapping(name)), { stack: true }),
        around: () => plugIn.around(own(surrounding(name))),
        common: () => plugIn.registerWith(pick([Dog, [Dog, Animal]], a), common),
        cases: () =>
          plugIn.registerCases(
            "type",
            own((tools) => ({ [pick(["a", "b"], a)]: wrapping(name)(tools) })),
          ),
        // All these guards accept 2, so their order shows. An edit may add one, or take it away.
        guard: () =>
          when &&
          (b + version) % 4 &&
          plugIn.registerWith(
            when(
              Number,
              own((n) => n > a % 2),
            ),
            wrapping(name),
          ),
        // Each edit turns the preference round.
        prefer: () => plugIn.prefer?.(...(version % 2 ? [key, other] : [other, key])),
      };
      attempt(actions[kind], one);
    }
    this.loaded[at] = { plugIn, imports, made };
    if (isInstalled) attempt(() => this.host.use(plugIn, { id: `module ${at}` }), this.modules[at]);
  }

  start(attempt) {
    this.modules.forEach((_, at) => this.run(at, attempt));
    return this;
  }

  /** Runs a new version of a module, and then its importers. Returns what the old versions made. */
  edit(edited) {
    this.versions[edited]++;
    const old = new Map();
    this.loaded.slice().forEach(({ plugIn, imports, made }, at) => {
      if (at !== edited && !imports.some((from) => old.has(from))) return;
      old.set(at, [plugIn, plugIn.set ?? plugIn, ...made]);
      this.run(at);
    });
    return [...old.values()].flat();
  }
}

/**
 * The plan without the steps that a first start refuses. Nor does it install two plug-ins that clash
 * unless a preset came first: on a reload they clash again, as any duplicate does.
 */
export function thatStarts(library, plan) {
  const refused = new Set();
  const trial = new Program(library, {
    ...plan,
    isHostAChild: true,
    isCoreChanged: !plan.isHostAChild,
  });
  trial.start((change, what) => isAllowed(change) || refused.add(what));
  const installed = [];
  const modules = plan.modules.map((one, at) => {
    const { plugIn } = trial.loaded[at];
    const joins = (other) => isAllowed(() => trial.core.extend().use(other).use(plugIn));
    const isInstalled = one.isInstalled && !refused.has(one) && installed.every(joins);
    if (isInstalled) installed.push(plugIn);
    return { ...one, isInstalled, steps: one.steps.filter((each) => !refused.has(each)) };
  });
  return { ...plan, modules };
}
