// What it takes for a set, or for one operation, to use a plug-in whose handlers call their siblings.
import { refuse } from "../arguments.js";
import { Core } from "../generic/core.js";
import { toUse } from "../generic/calls.js";
import type { Call } from "../record/record.js";
import type { SetFactory } from "./factories.js";
import { Family, familyOf, hasFamily } from "./family.js";
import type { Members } from "./members.js";

const userOf = ({ layer }: Call): Core => layer.owner as Core;
const plugInsOf = ({ plugIns = [] }: Call): Core[] => plugIns.map(({ owner }) => owner as Core);

/** The sets whose factories these calls bring. */
function homesIn(calls: readonly Call[]): Set<Members> {
  const entries = calls
    .flatMap(({ stacks }) => Array.from(stacks))
    .flatMap((stack) => stack.entries);
  return new Set(entries.flatMap(({ factory }) => (factory as SetFactory | undefined)?.home ?? []));
}

/**
 * Tells a family which of its generics stand for the operations that the plug-ins' factories call.
 * Those that take the plug-ins' operations do. If one is left out, its handlers would be missed.
 */
export function pairOperations(family: Family, calls: readonly Call[]): void {
  const homes = homesIn(calls);
  if (!homes.size) return;
  const users = new Map<Core, Core>();
  for (const call of calls) for (const one of plugInsOf(call)) users.set(one, userOf(call));
  const plugIns = Array.from(new Set(Array.from(users.keys(), familyOf)));

  for (const home of homes) {
    home.forEach((operation, name) => {
      // Mostly the plug-in is the very set that the factory was given to.
      const theirs = users.has(operation)
        ? [operation]
        : plugIns.map((one) => one?.counterpart(operation, name));
      const user = theirs.map((one) => users.get(one!)).find(Boolean);
      if (user) return family.pair(operation, user);
      refuse(
        `${userOf(calls[0]!).title}.use()`,
        `the plug-in's handlers can call its operation "${String(name)}", which this call leaves out. Use its whole set in a set, or the one operation in a child of the same operation.`,
      );
    });
  }
}

/** For one generic that uses an operation: its hidden siblings, each with the plug-ins that it is to use. */
function siblingsFor(core: Core, family: Family, plugIns: readonly Core[]): Map<Core, Core[]> {
  const siblings = new Map<Core, Core[]>();
  for (const plugIn of plugIns) {
    const theirs = familyOf(plugIn);
    const name = theirs?.nameOf(plugIn);
    if (name === undefined) continue;
    if (!family.members.size) family.add(core, name);
    if (family.members.get(name) !== core) continue;
    theirs!.members.forEach((operation, other) => {
      if (other === name) return;
      const blueprint = { ...operation.blueprint, isInternal: true };
      const sibling =
        family.members.get(other) ?? family.add(new Core(operation.engine, blueprint), other);
      siblings.set(sibling, [...(siblings.get(sibling) ?? []), operation]);
    });
  }
  return siblings;
}

/** A generic that stands alone uses an operation as a set would use the operation's whole set. */
export function companions(core: Core, call: Call): Call[] {
  const { id, signal, mode } = call;
  const plugIns = plugInsOf(call);
  if (!plugIns.length && (id === undefined || !hasFamily(core))) return [];

  let family = familyOf(core);
  if (!family && !homesIn([call]).size) return [];
  if (!family) {
    (family = new Family(core.title, [], true)).add(core);
    core.companions = companions;
  }

  const siblings = family.isImplicit ? siblingsFor(core, family, plugIns) : new Map<Core, Core[]>();
  // An id also takes back what the siblings have used under it.
  if (family.isImplicit && id !== undefined) {
    for (const one of family.members.values()) {
      if (one !== core && !siblings.has(one)) siblings.set(one, []);
    }
  }
  const options = { id, signal, stack: mode === "stack", replace: mode === "replace" };
  const calls = Array.from(siblings, ([sibling, theirs]) =>
    toUse(
      sibling,
      theirs.map(({ generic }) => generic),
      options,
    ),
  );
  pairOperations(family, [call, ...calls]);
  return calls;
}
