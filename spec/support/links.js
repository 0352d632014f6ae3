import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pages } from "./code-blocks.js";

const slug = (heading) =>
  heading
    .toLowerCase()
    .replaceAll(/[^\w -]/g, "")
    .replaceAll(" ", "-");

/** The links in a folder's copy of the manual that lead to no file, or to no heading. */
export function danglingLinks(folder) {
  const read = (page) => readFileSync(join(folder, page), "utf8");
  const hasHeading = (page, anchor) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].some(([, heading]) => slug(heading) === anchor);
  return pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(
      ([link, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        const isSound = existsSync(join(folder, target)) && (!anchor || hasHeading(target, anchor));
        return isSound ? [] : [`${page}: ${link}`];
      },
    ),
  );
}
