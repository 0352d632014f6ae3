// Whether a rewrite would read better than its ladder. These are judgements, and not about safety.
import { endOf, parentOf, startingIn, startOf } from "../analysis/source.js";
import { type Choice, hasOnlyTags } from "./keys.js";
import { nameOf } from "./placement.js";
import { refuse } from "./refusal.js";
import type { Site } from "./site.js";

/** A longer row of `literal` keys reads worse than any `switch`. */
const MAX_PLAIN_VALUES = 4;
const MAX_PREFERRED = 3;
/** The most lines between the generic and the function that had its code. */
const MAX_DISTANCE = 30;

export function checkWorth(
  { at, owner, top, file }: Site,
  choices: readonly Choice[],
  isWhole: boolean,
): void {
  const isTable = hasOnlyTags(choices);
  // Part of a callback would leave its context, under a name that says nothing.
  const standsAlone = isTable && parentOf(at) === owner.body && !!nameOf(owner);
  if (!isWhole && !standsAlone) refuse("partOfFunction");
  if (choices.filter(({ keys, predicate }) => !keys && !predicate).length > 1) {
    refuse("inlineTests");
  }
  const others = choices.filter(({ keys }) => !keys?.every(({ maker }) => maker === "literal"));
  if (choices.length > MAX_PLAIN_VALUES && others.length <= 1) refuse("lookUp");
  if (choices.flatMap(({ preferred }) => preferred).length > MAX_PREFERRED) refuse("preferences");
  if (owner.loc!.start.line - top.loc!.start.line > MAX_DISTANCE) refuse("farAway");

  // A table has no entry for several tags, and a key no place for a comment on one of them.
  const groups = choices.map(({ rung }) => rung.tests).filter((tests) => tests.length > 1);
  const hasComment = groups.some(
    (tests) =>
      startingIn(file.comments, [startOf(tests[0]!.node), endOf(tests[tests.length - 1]!.node)])
        .length,
  );
  if (hasComment || (isTable && groups.length > Math.max(1, choices.length / 3))) refuse("groups");
}
