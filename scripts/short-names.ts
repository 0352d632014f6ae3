// A minifier cannot know which properties are the library's own, so it leaves them all. The builds
// that end up in a page's bundle shorten these, which no user sees and no string spells.
import { transformSync } from "esbuild";
import type { Plugin } from "rollup";
import { outsideNames } from "./outside-names.js";

/** Those of the kernel come first, and so get the names of one letter. */
const INTERNAL = `
  stack stacks identity own where registration layers member layer first factory with order place
  blueprint route calls tie runs source view changes origin result members title earlier handlers
  takenBack depth position owner twins now after isFactory stacksFor caseName listener parentDepth
  watches checkedAt matches routes check count fallback isFromChild signals factories hasClasses
  put changedAt finder handlerOf positionOf record standIns bottomFirst file forClass forTag
  isOutdated positions removedWith subject subscriber ties workOutClass byId callWithId caseOf
  commit endedWith entryOf following forget hear begin make runOf untie workOutTag addCall byName
  byOtherTag depths entriesOf firsts forgetIfEmpty handlerAt lookUp lookUpIn mayHaveTwin newCall
  newLayer newMemo onlyField plugIns preferences serial withClass afterChange age byType
  checkOneField copyTo detach duplicate follow handlerAsItWas identityOfTag interleave joining
  lastResort learnAfter learnTag newMatches newNext notify ofArrays ofFunctions ofObjects
  ownPosition positionOfEntry remove removeCall renewLookUp replacing runFactories takeBack
  untieAll catchUp membersOf newChild plugInOf tagsOn

  admit advance ahead answer answerTo arities around ask asPart at attach bestRank branches
  builtIndex busy busyNexts byAnswer byGuards byLookUp byPrototype cache callsInForce chain
  choices choicesFor classes classNames code contenders countdown counted decide
  decisive declaration definition dispatcher eligible empty enter equals errorFor exactRungs
  examples filedUnder findBy finish forks found groups guards handlerFor hasPreferences held hits
  hotPath ids implies initial isBusy isExact isForParts isHeld isInternal isMethod isOrdinary
  isPinned isStatic job keeper kernel keyFor kinds knownLookUp leaders learn left lineage links
  listed longer lookUps loser losers madeAt names noAndYes node note onBusy onEmpty otherKeys
  outcomeOf parent parents parts passed passes path plans pool preferring preferringCalls promote
  question questions rank rankings read readRegistry references refines refresh remembered
  repeatable resolver resume room root run rungs sample search setting settle settled slot slots
  startOf starts strong sweep sweepAt tagged tags tests tier tiers triesLookUp update viaCache
  toPrefer traits weak winner winners withSignals wrap write writeFork yesOrNo

  recordAll served settingOf share
`
  .trim()
  .split(/\s+/);

const LETTERS = "etnrosiaclufhpdmygbwvkjxqzETNROSIACLUFHPDMYGBWVKJXQZ$_";

/** `e`, `t` and so on, and then `ee`, `et` and so on. */
function shortName(index: number): string {
  const { length } = LETTERS;
  return (LETTERS[Math.floor(index / length) - 1] ?? "") + LETTERS[index % length];
}

/** Throws if one of those names is not the library's alone. `entries` are the entry points' source files. */
export function checkShortNames(entries: readonly string[]): void {
  const reasons = outsideNames(entries);
  const lines = INTERNAL.filter((name) => reasons.has(name)).map(
    (name) => `scripts/short-names.ts must not shorten "${name}": ${reasons.get(name)}.`,
  );
  if (lines.length) throw new Error(lines.join("\n"));
}

/** A Rollup plug-in that gives those properties the same short names in every module. */
export function shorteningNames(): Plugin {
  const mangleProps = new RegExp(`^(${INTERNAL.join("|")})$`);
  const mangleCache = Object.fromEntries(INTERNAL.map((name, index) => [name, shortName(index)]));
  return {
    name: "short names",
    transform: (code) => transformSync(code, { mangleProps, mangleCache }).code,
  };
}
