// A program that has just started: it imports a library, makes one generic and calls it 1,000 times.
import { byHand, type Contender, miniOf, ours, peers } from "./contenders.js";
import { classRow } from "./rows/classes.js";
import type { Job } from "./suite.js";

/** A module's source, but for its import, which each host writes in its own way. */
export interface Program {
  readonly name: string;
  /** The package, and the pattern that takes what the body needs from its namespace. */
  readonly imports: Contender["imports"];
  readonly body: string;
}

const CALLS = 1000;

export function freshPrograms({ withPeers }: Pick<Job, "withPeers">): Program[] {
  const row = classRow(4);
  const classes = Object.keys(row.scope);
  const contenders = [byHand, ours("singledispatch", {}), miniOf({}), ...(withPeers ? peers : [])];
  // One peer dispatches on a class's name, which a minifier would change.
  return contenders.map(({ name, imports, write }) => ({
    name,
    imports,
    body: `${classes.map((one) => `const ${one} = Object.defineProperty(class {}, "name", { value: "${one}" });`).join("")}
      ${write(row)}
      const values = [${classes.map((one) => `new ${one}()`)}];
      let sum = 0;
      for (let call = 0; call < ${CALLS}; call++) sum += run(values[call % 4]);
      if (sum !== ${1.5 * CALLS}) throw new Error("${name} disagrees with the ladder");`,
  }));
}
