// Reads the arguments of the methods that add handlers.
import { checkFunction } from "../arguments.js";
import type { RegisterOptions } from "../types/generic.js";
import { readTable, tagsNamed } from "./case-table.js";
import type { Kernel, Request } from "./kernel.js";
import type { Member } from "./keys.js";
import { addBrought } from "./plug-ins.js";
import { type Factory, isAborted, type Registration, type Stack, stackOf } from "./record.js";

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
  const registration = { isFactory: false, source } as const;
  return { call, stacks: members.map((member, at) => stackOf(call, at, member, registration)) };
}

export function toRegisterWith<M extends Member>(
  kernel: Kernel<M>,
  key: unknown,
  given: unknown,
  options?: RegisterOptions,
): Request<M> {
  const where = `${kernel.title}.registerWith()`;
  const call = kernel.newCall(where, options);
  const members = kernel.membersOf(where, key);
  const source = checkFunction(where, "factory", given);
  const factory: Factory<M> = { isFactory: true, source, makesTable: false, where, members };
  return { call, stacks: members.map((member, at) => stackOf(call, at, member, factory)) };
}

export function toRegisterCases<M extends Member>(
  kernel: Kernel<M>,
  field: unknown,
  given: unknown,
  options?: RegisterOptions,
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
      addCase(name, { isFactory: false, source });
    }
    return { call, stacks };
  }
  // A factory's cases are one registration, because they share one `next`. Only a run shows them.
  const members: M[] = [];
  const source = checkFunction(where, "factory", given);
  const factory: Factory<M> = { isFactory: true, source, makesTable: true, where, members };
  if (isAborted(call)) return { call, stacks };
  for (const name of kernel.factories.runOf(factory).handlers!.keys()) addCase(name, factory);
  for (const { member } of stacks) members.push(member);
  return { call, stacks };
}

export function toUse<M extends Member>(
  kernel: Kernel<M>,
  given: unknown,
  options?: RegisterOptions,
): Request<M> {
  const where = `${kernel.title}.use()`;
  const call = kernel.newCall(where, options);
  const list: unknown[] = Array.isArray(given) ? Array.from(given) : [given];
  const plugIns = list.map((one) => kernel.plugInOf(where, one));
  const stacks: Stack<M>[] = [];
  for (const plugIn of plugIns) addBrought(stacks, plugIn, kernel.layers, call);
  return { call, stacks, plugIns };
}
