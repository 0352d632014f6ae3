// A call on a set makes one request of each operation, and the kernel records all of them or none.
import { checkOptions, expected, refuse } from "../arguments.js";
import type { MainBlueprint, MainKernel } from "../generic/main-kernel.js";
import { readEntries } from "../kernel/case-table.js";
import { type Kernel, kernelOf, record, type Request } from "../kernel/kernel.js";
import type { Member } from "../kernel/keys.js";
import type { Layer } from "../kernel/layer.js";
import { type Factory, isAborted } from "../kernel/record.js";
import {
  listOfPlugIns,
  toRegister,
  toRegisterCases,
  toRegisterWith,
  toUse,
} from "../kernel/requests.js";
import type { GenericOptions, RegisterOptions } from "../types/generic.js";
import type { MakeOperations } from "../types/operations/set.js";
import { checkName, handlersByOperation, mapValues, type Members } from "./members.js";
import { type Setting, shareFactory } from "./shared-factory.js";

const METHODS = /^(register(With|Cases)?|use|extend|exhaustive|prefer|unregister)$/;

/** What is behind each set that a user holds. */
const behind = new WeakMap<object, OperationSet>();
/** The set of each operation, by the operation's own layer, which its children have too. */
const setOfLayer = new WeakMap<Layer, OperationSet>();

/** Whether it is a kernel of the main entry, which this entry point must not load. */
const isMain = (kernel: Kernel<Member>): boolean => !!(kernel as MainKernel).toPrefer;

class OperationSet {
  /** The object that the user holds. */
  readonly held: object;

  constructor(
    readonly members: Members,
    /** Its name in messages. */
    readonly title: string,
  ) {
    const held = (this.held = Object.fromEntries(mapValues(members, ({ generic }) => generic)));
    behind.set(held, this);
    for (const [name, value] of Object.entries(this.methods())) {
      Object.defineProperty(held, name, { value });
    }
  }

  private recordAll(
    toRequest: (kernel: Kernel<Member>, name: PropertyKey) => Request<Member>,
  ): object {
    record(Array.from(mapValues(this.members, toRequest).values()));
    return this.held;
  }

  private share(where: string, factory: unknown, makesTable: boolean): Map<PropertyKey, Factory> {
    return shareFactory(where, this.members, factory, makesTable, (generic, name) =>
      this.settingOf(kernelOf(generic)!, name),
    );
  }

  /** Where a factory that was given to this set runs, when a generic needs it as the operation `name`. */
  private settingOf(kernel: Kernel<Member>, name: PropertyKey): Setting {
    const nearest = kernel.layers.map((layer) => setOfLayer.get(layer)).find(Boolean) ?? this;
    const isMember = nearest.members.get(name) === kernel;
    // A child of one operation takes that one's place. An operation that its set lacks is this set's.
    const members = new Map(this.members);
    nearest.members.forEach((other, otherName) => members.set(otherName, other));
    members.set(name, kernel);
    const isNearest = isMember && members.size === nearest.members.size;
    const { held: self } = isNearest ? nearest : new OperationSet(members, nearest.title);
    return { self, members, served: isMember ? Array.from(nearest.members.keys()) : [name] };
  }

  private plugInOf(where: string, given: unknown): Members {
    const plugIn = behind.get(given as object);
    if (!plugIn && kernelOf(given)) {
      refuse(where, "the plug-in is one generic. Give a set, or use it in one operation.");
    }
    if (!plugIn) expected(where, "a set of operations from this copy of singledispatch", given);
    for (const name of plugIn.members.keys()) {
      checkName(where, this.members, name, `the plug-in ${plugIn.title}`);
    }
    return plugIn.members;
  }

  /** None of them needs a `this`. An operation that a call leaves out gets an empty request, for its `id`. */
  private methods(): object {
    const { members, title } = this;
    const kernels = Array.from(members.values());
    const shared = {
      register: (key: unknown, given: unknown, options?: RegisterOptions) => {
        const where = `${title}.register()`;
        kernels[0]!.membersOf(where, key);
        const handlers = handlersByOperation(where, members, given, false);
        return this.recordAll((kernel, name) => {
          const handler = handlers.get(name)!.get(undefined);
          return handler ? toRegister(kernel, key, handler, options) : toUse(kernel, [], options);
        });
      },
      registerWith: (key: unknown, given: unknown, options?: RegisterOptions) => {
        const factories = this.share(`${title}.registerWith()`, given, false);
        return this.recordAll((kernel, name) => {
          const factory = factories.get(name)!;
          const request = toRegisterWith(kernel, key, given, options, factory);
          // Only a run shows which operations the factory has a handler for.
          const isGiven =
            !isAborted(request.call) && kernel.factories.runOf(factory).handlers!.size;
          return isGiven ? request : { ...request, stacks: [] };
        });
      },
      registerCases: (field: unknown, given: unknown, options?: RegisterOptions) => {
        const where = `${title}.registerCases()`;
        if (typeof given === "function") {
          const factories = this.share(where, given, true);
          return this.recordAll((kernel, name) =>
            toRegisterCases(kernel, field, given, options, factories.get(name)),
          );
        }
        const tables = handlersByOperation(where, members, given, true);
        return this.recordAll((kernel, name) =>
          toRegisterCases(kernel, field, Object.fromEntries(tables.get(name)!), options),
        );
      },
      use: (given: unknown, options?: RegisterOptions) => {
        const plugIns = listOfPlugIns(given).map((one) => this.plugInOf(`${title}.use()`, one));
        return this.recordAll((kernel, name) => {
          const generics = plugIns.flatMap((plugIn) => plugIn.get(name)?.generic ?? []);
          return toUse(kernel, generics, options);
        });
      },
      extend: (options?: GenericOptions) => {
        const { name } = checkOptions(`${title}.extend()`, options, { name: "string" });
        return setOfChildren(members, name || title, !!name);
      },
      exhaustive: () => this.held,
    };
    if (!isMain(kernels[0]!)) return shared;

    const mainKernels = kernels as MainKernel[];
    return {
      ...shared,
      prefer: (...keys: unknown[]) =>
        this.recordAll((kernel) => (kernel as MainKernel).toPrefer(keys)),
      unregister(key: unknown): boolean {
        // A bad key is refused by the first, before anything has changed.
        return mainKernels.filter((kernel) => kernel.unregister(key)).length > 0;
      },
    };
  }
}

/** A set of a child of each generic. In a set that is named `money`, the operation `print` is `money.print`. */
function setOfChildren(parents: Members, title: string, isNamed: boolean): object {
  const members = mapValues(parents, (parent, operation) => {
    const { blueprint } = parent;
    const name = isNamed ? `${title}.${String(operation)}` : blueprint.name || String(operation);
    const childBlueprint: MainBlueprint = { ...blueprint, name, isOperation: true };
    return kernelOf(parent.newChild(childBlueprint))!;
  });
  const set = new OperationSet(members, title);
  members.forEach(({ layer }) => setOfLayer.set(layer, set));
  return set.held;
}

/**
 * Makes a set of operations: a child of each of these generics, which take their cases together. A
 * call on the set does to each operation what it does to a generic, to all of them or to none.
 *
 * @example
 * const shapes = operations({ area: singledispatch<Area>(), name: singledispatch<Name>() })
 *   .register(Circle, { area: ({ radius }) => 3 * radius ** 2, name: () => "circle" });
 */
export const operations = ((generics: unknown): object => {
  const where = "operations()";
  const given = new Map(readEntries(where, "an object of generics", generics));
  const parents = mapValues(given, (generic, name) => {
    const label = `"${String(name)}"`;
    if (METHODS.test(String(name))) refuse(where, `${label} is a method of a set. Rename it.`);
    const wanted = `a generic from this copy of singledispatch as ${label}`;
    return kernelOf(generic) ?? expected(where, wanted, generic);
  });
  if (!parents.size) refuse(where, "there is no operation. Give at least one generic.");
  const names = Array.from(parents.keys());
  const ofMain = names.find((name) => isMain(parents.get(name)!));
  const ofMini = names.find((name) => !isMain(parents.get(name)!));
  if (ofMain !== undefined && ofMini !== undefined) {
    const both = `"${String(ofMain)}" is from the main entry, and "${String(ofMini)}" from mini`;
    refuse(where, `${both}. Take all from one.`);
  }
  return setOfChildren(parents, "operations", false);
}) as MakeOperations;
