// Reads the arguments of the methods that add handlers.
import { checkFunction, expected, refuse } from "../arguments.js";
import type { RegisterOptions } from "../types/generic.js";
import { readTable, tagsNamed } from "./case-table.js";
import { newFactory } from "./factories.js";
import { type Kernel, kernelOf, type Request } from "./kernel.js";
import type { Member } from "./keys.js";
import { addBrought } from "./plug-ins.js";
import {
  type Factory,
  GivenHandler,
  isAborted,
  type Registration,
  type Stack,
  stackOf,
} from "./record.js";

export function toRegister<M extends Member>(
  kernel: Kernel<M>,
  key: unknown,
  handler: unknown,
  options?: RegisterOptions,
): Request<M> {
  const where = `${kernel.title}.register()`;
  const call = kernel.newCall(where, options);
  const members = kernel.membersOf(where, key);
  const source = checkFunction(where, "handler", handler);
  const registration = new GivenHandler(source);
  return {
    kernel,
    call,
    stacks: members.map((member, at) => stackOf(call, at, member, registration)),
  };
}

/** `prepared` is the record of the factory, if the caller has made it already, as a set of operations has. */
export function toRegisterWith<M extends Member>(
  kernel: Kernel<M>,
  key: unknown,
  given: unknown,
  options?: RegisterOptions,
  prepared?: Factory<M>,
): Request<M> {
  const where = `${kernel.title}.registerWith()`;
  const call = kernel.newCall(where, options);
  const members = kernel.membersOf(where, key);
  const factory = prepared ?? newFactory<M>(where, given, false);
  factory.members = members;
  return { kernel, call, stacks: members.map((member, at) => stackOf(call, at, member, factory)) };
}

/** `given` is a table or a factory of one. `prepared` is as for `toRegisterWith`. */
export function toRegisterCases<M extends Member>(
  kernel: Kernel<M>,
  field: unknown,
  given: unknown,
  options?: RegisterOptions,
  prepared?: Factory<M>,
): Request<M> {
  const where = `${kernel.title}.registerCases()`;
  const call = kernel.newCall(where, options);
  const memberFor = kernel.tagsOn(where, field);
  const stacks: Stack<M>[] = [];
  const addCase = (name: unknown, registration: Registration<M>): void => {
    for (const tag of tagsNamed(name)) {
      stacks.push(stackOf(call, stacks.length, memberFor(tag), registration, name));
    }
  };

  if (typeof given !== "function") {
    for (const [name, source] of readTable(where, given)) {
      addCase(name, new GivenHandler(source));
    }
    return { kernel, call, stacks };
  }
  // A factory's cases are one registration, because they share one `next`. Only a run shows them.
  const factory = prepared ?? newFactory<M>(where, given, true);
  if (isAborted(call)) return { kernel, call, stacks };
  for (const name of kernel.factories.runOf(factory).handlers!.keys()) addCase(name, factory);
  factory.members = stacks.map(({ member }) => member);
  return { kernel, call, stacks };
}

function checkPlugIn<M extends Member>(where: string, given: unknown, user: Kernel<M>): Kernel<M> {
  if (!Object(given).exhaustive) expected(where, "a generic as the plug-in", given);
  // Only a set has a generic's methods and is no function.
  if (typeof given !== "function") {
    refuse(where, "the plug-in is a set of operations. Give one of them, or use it in a set.");
  }
  const plugIn =
    kernelOf(given) ??
    refuse(where, "the plug-in was made by another copy of singledispatch (try npm dedupe).");
  const problem = `the plug-in ${plugIn.title}`;
  if (plugIn.constructor !== user.constructor) {
    refuse(
      where,
      `${problem} is from the other entry point. Take both from the main or the mini entry.`,
    );
  }
  if (plugIn.blueprint.subject !== user.blueprint.subject) {
    refuse(
      where,
      `${problem} has another "on" or "by". Make it with extend(), or give both the very same one.`,
    );
  }
  return plugIn as Kernel<M>;
}

/** `use` takes one plug-in, or a list of them. */
export function listOfPlugIns(given: unknown): unknown[] {
  return Array.isArray(given) ? Array.from(given) : [given];
}

export function toUse<M extends Member>(
  kernel: Kernel<M>,
  given: unknown,
  options?: RegisterOptions,
): Request<M> {
  const where = `${kernel.title}.use()`;
  const call = kernel.newCall(where, options);
  const plugIns = listOfPlugIns(given).map((one) => checkPlugIn(where, one, kernel));
  const stacks: Stack<M>[] = [];
  for (const plugIn of plugIns) addBrought(stacks, plugIn, kernel.layers, call);
  return { kernel, call, stacks, plugIns };
}
