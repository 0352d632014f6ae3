// A minifier cannot know which properties are the library's own, so it leaves them all. The builds
// that end up in a page's bundle shorten these, which no user sees and no string spells.
import { transformSync } from "esbuild";
import type { Plugin } from "rollup";

/** Those of the kernel come first, and so get the names of one letter. */
const INTERNAL =
  `request registration member members identity stacks layers field source unpack depth
  overrode caseName handlerOf subject fallback changedAt now result hasClasses put takeBack
  membersOf tagsOn stacksFrom admit clash nextAfter child onChange changed title plugIn
  definition question node answer guards rank cache read branches tables parent entry hits winners
  losers pairs preferences

  advance ahead arities around asPart ask attach needsAll isHeld bestRank built checkedAt choices choicesFor
  classNames classes code contenders counted job countdown decide eligible empty errorFor examples file
  filedUnder finish follow formerKeys found hasSignals held ids implies index initial isAtWork isBusy isDirect
  isExact isForParts isInternal isPinned keyFor lookUp newLookUp stack slots tag kinds leaders learn left lineage links listed loser merged
  noAndYes note onBusy onEmpty onPut order own parents parts passes path plans promote
  questions record references refines refresh repeatable resolver restate resume room root run rungs
  sample search serial setting slot state stated strong sweep sweepAt tags tests viaCache weak winner
  yesOrNo`.split(/\s+/);

const LETTERS = "etnrosiaclufhpdmygbwvkjxqzETNROSIACLUFHPDMYGBWVKJXQZ$_";

/** `e`, `t` and so on, and then `ee`, `et` and so on. */
function shortName(index: number): string {
  const { length } = LETTERS;
  return (LETTERS[Math.floor(index / length) - 1] ?? "") + LETTERS[index % length];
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
