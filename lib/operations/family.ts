// Which generic stands for which operation. A factory that is given to a set calls its siblings through
// `self`. It may then run for a child of that set or of one operation, for a set that has renamed an
// operation or left it out, or for whatever uses one of those. Each of them needs all the siblings.
import { refuse } from "../arguments.js";
import { unique } from "../collections.js";
import type { Core } from "../generic/core.js";
import { mapValues, type Members } from "./members.js";

const families = new WeakMap<Core, Family>();

/** Generics that are each other's siblings. */
export class Family {
  /** Its operations, by name. */
  readonly members = new Map<PropertyKey, Core>();
  /** The object that a factory gets as `self`, once there is one. */
  held: object | undefined = undefined;
  /** Those members, and the siblings that it has made for operations which it lacks. */
  private readonly cores = new Set<Core>();
  /** For an operation of another family, the generic that stands for it here. */
  private readonly counterparts = new WeakMap<Core, Core>();

  constructor(
    /** Its name in messages. */
    readonly title: string,
    /** The families that its generics descend from. */
    private readonly parents: readonly Family[],
    /** Whether it was made around one generic, and not by the user. */
    readonly isImplicit: boolean,
  ) {}

  add(core: Core, name?: PropertyKey): Core {
    families.set(core, this);
    this.cores.add(core);
    if (name !== undefined) this.members.set(name, core);
    return core;
  }

  nameOf(core: Core): PropertyKey | undefined {
    for (const [name, member] of this.members) if (member === core) return name;
    return undefined;
  }

  /** Notes that one of its generics has used a plug-in which stands for this operation. */
  pair(operation: Core, own: Core): void {
    this.counterparts.set(operation, own);
  }

  /** The generic that stands here for the operation with this name in another family, if any does. */
  counterpart(operation: Core, name: PropertyKey): Core | undefined {
    const known = this.cores.has(operation) ? operation : this.counterparts.get(operation);
    if (known) return known;
    for (const parent of this.parents) {
      const inherited = parent.counterpart(operation, name);
      if (!inherited) continue;
      const heir = this.heirOf(inherited, parent, parent.nameOf(inherited) ?? name);
      this.pair(operation, heir);
      return heir;
    }
    return undefined;
  }

  /** An operation's child under any name, or else another generic that has been given its name, or else a new child. */
  private heirOf(inherited: Core, parent: Family, name: PropertyKey): Core {
    const named = this.members.get(name);
    if (named?.parent === inherited) return named;
    const child = Array.from(this.cores).find((core) => core.parent === inherited);
    const isReplacement = named && !parent.cores.has(named.parent!);
    return child ?? (isReplacement ? named : this.add(inherited.child({ isInternal: true })));
  }
}

/** The family of an operation. A child of one operation gets one of its own, as a child of the set would. */
export function familyOf(core: Core): Family | undefined {
  const known = families.get(core);
  const parent = known || !core.parent ? undefined : familyOf(core.parent);
  if (!parent) return known;
  const family = new Family(parent.title, [parent], true);
  family.add(core);
  parent.members.forEach((member, name) => {
    family.add(member === core.parent ? core : member.child({ isInternal: true }), name);
  });
  return family;
}

/** Whether a generic has a family already. */
export function hasFamily(core: Core): boolean {
  return families.has(core);
}

/** The family of a child of each of these generics. */
export function familyOfChildren(
  parents: Members,
  title: string,
  childOf: (parent: Core, name: PropertyKey) => Core,
): Family {
  const cores = Array.from(parents.values());
  const family = new Family(title, unique(cores.flatMap((core) => familyOf(core) ?? [])), false);
  mapValues(parents, childOf).forEach((child, name) => family.add(child, name));
  return family;
}

/** Refuses an operation that is given under two new names: its siblings could call only one of them. */
export function checkRenaming(where: string, parents: Members): void {
  const seen = new Map<Core, PropertyKey>();
  parents.forEach((core, name) => {
    const family = familyOf(core);
    const old = family?.nameOf(core);
    if (old === undefined || family!.members.size < 2 || parents.get(old) === core) return;
    if (seen.has(core)) {
      const both = `"${String(seen.get(core))}" and "${String(name)}"`;
      refuse(
        where,
        `${both} are both the operation "${String(old)}", so its siblings could not tell which to call. Keep that name for one of them.`,
      );
    }
    seen.set(core, name);
  });
}
