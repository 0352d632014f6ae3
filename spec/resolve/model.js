// The ranking rules of the manual, written to be obviously right rather than fast. It shares no
// code with lib/, remembers nothing, and looks at every key for every value.
//
// A key is { kind, ... }. A generic is { parent, entries, preferences }. An entry is
// { key, name, time, turn, mode }, and they are in the order of their registration.

const isPrimitive = (value) => Object(value) !== value;
const ROOT = 999;

/** The prototypes from `start` up, with the other realm's built-in ones swapped for ours. */
function prototypes(start, local) {
  return start
    ? [local.get(start) ?? start, ...prototypes(Object.getPrototypeOf(start), local)]
    : [];
}

/** Whether a value has a member, as the language would find it. */
const has = (value, name, isMethod) =>
  name in Object(value) && (!isMethod || typeof value[name] === "function");

/** Whether a prototype gives its instances a member. That only bears on a protocol's rank. */
function provides(holder, name, isMethod) {
  if (!holder) return false;
  const own = Object.getOwnPropertyDescriptor(holder, name);
  if (!own) return provides(Object.getPrototypeOf(holder), name, isMethod);
  return !isMethod || "get" in own || typeof own.value === "function";
}

const extendsProtocol = (a, b) =>
  a.parents.some((parent) => parent === b || extendsProtocol(parent, b));
export const baseOf = (key) => (key.kind === "when" ? key.inner : key);

/** What a predicate with no key refines. */
export const ANYTHING = { kind: "anything" };

const BUILT_IN = [Object, Function, Array, Number, String, Error, TypeError].map(
  (type) => type.prototype,
);
const isEmptyRoot = (link) => !Object.getPrototypeOf(link) && !Reflect.ownKeys(link).length;
const isPlain = ([first]) => !first || first === Object.prototype || isEmptyRoot(first);

/** Links that give a value a class, and no members. */
const AS_FUNCTION = { standsFor: Function.prototype };
const AS_ARRAY = { standsFor: Array.prototype };
const classOf = (link) => (link === AS_FUNCTION || link === AS_ARRAY ? link.standsFor : link);

function linksOf(value, local) {
  const links = value == null ? [] : prototypes(Object.getPrototypeOf(value), local);
  const isRoot = (link) => link === Object.prototype;
  const withLink = (added) => [
    ...links.filter((link) => !isRoot(link)),
    added,
    ...links.filter(isRoot),
  ];
  if (typeof value === "function" && !links.includes(Function.prototype)) {
    return withLink(AS_FUNCTION);
  }
  return Array.isArray(value) && isPlain(links) ? withLink(AS_ARRAY) : links;
}

/** A value as the rules see it. */
function view(value, world) {
  const holders = linksOf(value, world.local);
  const links = holders.map(classOf);
  const holderAt = (index) => holders[links[index] === holders[index] ? index : index + 1];
  const isInstance = (Class, from = 0) => {
    if (Class === Object) return !isPrimitive(value);
    const isWrapper = Class === Number || Class === String;
    return isWrapper === isPrimitive(value) && links.slice(from).includes(Class.prototype);
  };
  const depth = (index) =>
    index >= links.length || links[index] === Object.prototype ? ROOT : index;
  const hasJoined = (key, index) =>
    world.protocols.some(
      (other) =>
        (other === key || extendsProtocol(other, key)) &&
        other.joined.some((Class) => isInstance(Class, index)),
    );
  const isMet = (key, index, test, holder) =>
    hasJoined(key, index) ||
    (key.members !== undefined &&
      key.members.every(([name, isMethod]) => test(holder, name, isMethod)) &&
      key.parents.every((parent) => isMet(parent, index, test, holder)));
  const classConforms = (key, index) => isMet(key, index, provides, holderAt(index));
  const conforms = (key) => value != null && isMet(key, 0, has, value);
  return { links, holders, isInstance, depth, classConforms, conforms };
}

function place(depth, name) {
  const order =
    depth === ROOT
      ? ["protocol", "exact", "unrelated hook", "plain", "class"]
      : ["exact", "hook", "unrelated hook", "class", "protocol"];
  return 1000 + depth * 10 + order.indexOf(name);
}

export const hasHook = (Class) => Class[Symbol.hasInstance] !== Function[Symbol.hasInstance];

/** An inherited hook counts only where it would not accept the value for a sibling as well. */
function isAcceptedByHook(Class, value) {
  if (!hasHook(Class) || !(value instanceof Class)) return false;
  const Sibling = Object.setPrototypeOf(class {}, Object.getPrototypeOf(Class));
  return Object.hasOwn(Class, Symbol.hasInstance) || !(value instanceof Sibling);
}

/** The key's rank for the value, or undefined if it does not match. */
export function rankOf(key, value, world) {
  const { links, holders, isInstance, depth, classConforms, conforms } = view(value, world);
  const at = (matches, rank) => (matches ? rank : undefined);
  switch (key.kind) {
    case "when":
      return at(key.accepts(value), rankOf(key.inner, value, world));
    case "anything":
      return -2;
    case "allOf": {
      const ranks = key.parts.map((part) => rankOf(part, value, world));
      return at(!ranks.includes(undefined), Math.min(...ranks) - 0.5);
    }
    case "boxed": {
      const index = links.indexOf(key.Class.prototype);
      return at(!isPrimitive(value) && index >= 0, place(index, "class"));
    }
    case "path": {
      const holder = isPrimitive(value) ? undefined : value.meta;
      return at(!isPrimitive(holder) && holder.kind === key.value, 1);
    }
    case "literal":
      if (Object.is(key.value, -0)) return at(Object.is(value, -0), -1);
      return at(value === key.value, 0);
    case "tagged":
      return at(!isPrimitive(value) && value[key.field] === key.value, 1);
    case "subclassOf": {
      const distance =
        typeof value === "function"
          ? prototypes(value.prototype, world.local).indexOf(key.Class.prototype)
          : -1;
      return at(distance >= 0, 2 + distance);
    }
    case "null":
      return at(value === null, 500);
    case "nullish":
      return at(value == null, 501);
    case "exact":
      return at(
        isInstance(key.Class) && holders[0] === key.Class.prototype,
        place(depth(0), "exact"),
      );
    case "plain":
      return at(
        typeof value === "object" && value !== null && !Array.isArray(value) && isPlain(links),
        place(ROOT, "plain"),
      );
    case "protocol": {
      let index = 0;
      while (depth(index) !== ROOT && classConforms(key, index + 1)) index++;
      return at(conforms(key), place(depth(index), "protocol"));
    }
    default: {
      const { Class } = key;
      if (isInstance(Class)) {
        return place(Class === Object ? ROOT : links.indexOf(Class.prototype), "class");
      }
      const shared = links.findIndex((link) =>
        prototypes(Class.prototype, world.local).includes(link),
      );
      const isAccepted = isAcceptedByHook(Class, value);
      if (shared >= 0 && depth(shared) !== ROOT) return at(isAccepted, place(shared, "hook"));
      const lastUserClass = links.findLastIndex((link) => !BUILT_IN.includes(link));
      const past = depth(0) === ROOT ? ROOT : depth(Math.max(lastUserClass, 0) + 1);
      return at(isAccepted, place(past, "unrelated hook"));
    }
  }
}

export const lineage = (generic) => (generic ? [generic, ...lineage(generic.parent)] : []);

/** Whether stated pairs lead from `a` to `b`. A `b` of "all" stands for everything. */
export function leadsTo(pairs, a, b, seen = []) {
  return (
    !seen.includes(a) &&
    pairs.some(([from, to]) => from === a && (to === b || leadsTo(pairs, to, b, [...seen, a])))
  );
}

/** A pair is `[winner, loser, time]`. A generic overrules its ancestors where they disagree. */
export function preferencesOf(generic) {
  const all = lineage(generic).flatMap((one, distance) =>
    one.preferences.map((pair) => ({ pair, distance })),
  );
  const firsts = (key) => all.filter(({ pair: [a, b] }) => a === key && b === "all");
  const pairs = [];
  for (const { pair, distance } of all) {
    const [a, b, time] = pair;
    const isPutFirstLater = firsts(b).some((one) => one.distance < distance && one.pair[2] > time);
    if (!leadsTo(pairs, b, a) && !(isPutFirstLater && !firsts(a).length)) pairs.push(pair);
  }
  return pairs;
}

export function isCycle(pairs, a, b) {
  const isFirst = (key) => pairs.some(([from, to]) => from === key && to === "all");
  if (b === "all") return pairs.some(([from, to]) => to === a && !isFirst(from));
  return a === b || leadsTo(pairs, b, a) || (isFirst(b) && !isFirst(a));
}

const best = (entries) =>
  entries.filter(({ rank }) => entries.every((other) => rank <= other.rank));
const ifAny = (some, all) => (some.length ? some : all);

/** Whether one unguarded key is narrower than another, where both match a value. */
function isNarrower(a, b, world) {
  if (a.kind === "allOf" && b.kind === "allOf") {
    const covers = (one, other) =>
      other.parts.every((wide) => one.parts.some((part) => world.isSubclass(part.real, wide.real)));
    const hasAll = (one, other) => other.parts.every((part) => one.parts.includes(part));
    return (hasAll(a, b) && !hasAll(b, a)) || (covers(a, b) && !covers(b, a));
  }
  if (a.kind === "allOf") return a.parts.includes(b);
  if (a.kind === "protocol") return b.kind === "protocol" && extendsProtocol(a, b);
  if (a.kind === "class" && hasHook(a.Class) && b.kind === "class") {
    return b.Class.prototype.isPrototypeOf(a.Class.prototype);
  }
  return false;
}

/** Keys of one sort lie along one line, where the nearer is the narrower. */
function sortOf({ kind, Class }) {
  if (kind === "class" && hasHook(Class)) return undefined;
  if (["class", "exact", "boxed", "plain", "null", "nullish"].includes(kind)) return "class";
  return ["subclassOf", "literal"].includes(kind) ? kind : undefined;
}

function isAheadAsNarrower(narrow, wide, world) {
  const [a, b] = [baseOf(narrow.key), baseOf(wide.key)];
  const isNearer = sortOf(a) && sortOf(a) === sortOf(b) && narrow.rank < wide.rank;
  return isNearer || (narrow.rank <= wide.rank && isNarrower(a, b, world));
}

/** `prefer(a, b)` also prefers over `b` each narrower key that ranks no worse than `a`. */
function withNarrower(pairs, entries, world) {
  const added = entries.flatMap((narrow) =>
    entries.flatMap((wide) => {
      const [a, b] = [baseOf(narrow.key), baseOf(wide.key)];
      if (
        !isAheadAsNarrower(narrow, wide, world) ||
        leadsTo(pairs, b, a) ||
        leadsTo(pairs, b, "all")
      ) {
        return [];
      }
      return pairs.filter(([from]) => from === b).map(([, to]) => [a, to]);
    }),
  );
  return [...pairs, ...added.filter(([a, b]) => !leadsTo([...pairs, ...added], b, a))];
}

function mostSpecific(entries, world) {
  const isAhead = (a, b) => {
    if (baseOf(a.key) !== baseOf(b.key)) return isAheadAsNarrower(a, b, world);
    if (a.key === b.key) {
      return a.distance === b.distance ? a.time > b.time : a.distance < b.distance;
    }
    return a.key.kind === "when" && (b.key.kind !== "when" || a.since < b.since);
  };
  const left = entries.filter((entry) => !entries.some((other) => isAhead(other, entry)));
  return ifAny(
    left.filter(({ key }) => key.kind === "when"),
    left,
  );
}

function winners(applicable, pairs, world) {
  const selves = ({ key }) => [key, baseOf(key)];
  const beats = (a, b) =>
    selves(a).some((from) =>
      (a.key.kind === "when" ? selves(b) : [b.key]).some((to) => leadsTo(pairs, from, to)),
    );
  const entries = ifAny(
    applicable.filter((entry) => selves(entry).some((key) => leadsTo(pairs, key, "all"))),
    applicable,
  );
  const front = mostSpecific(best(entries), world);
  const lifted = [];
  const lift = (other) => {
    for (const entry of entries) {
      if (lifted.includes(entry) || !beats(entry, other)) continue;
      lifted.push(entry);
      lift(entry);
    }
  };
  front.forEach(lift);
  const contenders = [...new Set([...front, ...lifted])];
  // What was stated of two keys themselves counts ahead of what a guard shares with its key.
  const isStated = (a, b) => leadsTo(pairs, a.key, b.key);
  const standing = contenders.filter(
    (entry) => !contenders.some((other) => isStated(other, entry)),
  );
  const unbeaten = ifAny(
    standing.filter(
      (entry) =>
        !contenders.some(
          (other) =>
            beats(other, entry) &&
            !isStated(entry, other) &&
            !(baseOf(other.key) === baseOf(entry.key) && beats(entry, other)),
        ),
    ),
    standing.filter((entry) => lifted.includes(entry)),
  );
  const onEachKey = unbeaten.flatMap((entry) =>
    mostSpecific(
      unbeaten.filter(({ key }) => baseOf(key) === baseOf(entry.key)),
      world,
    ).filter((one) => one === entry),
  );
  return mostSpecific(
    [
      ...onEachKey.filter((entry) => !lifted.includes(entry)),
      ...best(onEachKey.filter((entry) => lifted.includes(entry))),
    ],
    world,
  );
}

/** The entries that apply to the value, in rank order, in groups that share a rank. */
export function ranking(generic, value, world) {
  const all = lineage(generic).flatMap((one, distance) =>
    one.entries.map((entry) => ({ ...entry, distance })),
  );
  const isHidden = ({ key, distance, time }) =>
    all.some(
      (one) =>
        one.key === key && one.distance === distance && one.time > time && one.mode === "replace",
    );
  // A child's guards go first. In one generic the stacked ones do, latest first, and then the others.
  const since = (key) =>
    Math.min(
      ...all.filter((one) => one.key === key).map(({ distance, turn }) => 1000 * distance + turn),
    );
  let left = all
    .filter((entry) => !isHidden(entry))
    .map((entry) => ({ ...entry, since: since(entry.key), rank: rankOf(entry.key, value, world) }))
    .filter(({ rank }) => rank !== undefined);
  // A key takes the narrower ones along wherever it matches, whatever the guards on it say.
  const matching = all
    .map(({ key }) => ({ key, rank: rankOf(baseOf(key), value, world) }))
    .filter(({ rank }) => rank !== undefined);
  const pairs = withNarrower(preferencesOf(generic), matching, world);
  const groups = [];
  while (left.length) {
    groups.push(winners(left, pairs, world));
    left = left.filter((entry) => !groups.at(-1).includes(entry));
  }
  return groups;
}
