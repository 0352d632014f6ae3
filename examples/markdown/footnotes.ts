import { sanitizeUri } from "micromark-util-sanitize-uri";
import { core, nothing, textInside } from "./core.js";
import { blocks, type Page } from "./page.js";

interface Notes {
  /** How often each note has been referred to, in the order of their numbers. */
  readonly uses: Map<string, number>;
  readonly texts: Map<string, string>;
}

declare module "./page.js" {
  interface Page {
    readonly notes?: Notes;
  }
}

function notesOf({ notes }: Page): Notes {
  if (!notes) throw new Error("A footnote can be rendered only as part of a whole document.");
  return notes;
}

const noteId = (name: string): string => `user-content-fn-${sanitizeUri(name)}`;
const suffix = (use: number): string => (use > 1 ? `-${use}` : "");
const useId = (name: string, use: number): string =>
  `user-content-fnref-${sanitizeUri(name)}${suffix(use)}`;

function item(name: string, number: number, uses: number, text: string): string {
  const links = Array.from({ length: uses }, (_, index) => {
    const use = index + 1;
    const label = `Back to reference ${number}${suffix(use)}`;
    const arrow = use > 1 ? `↩<sup>${use}</sup>` : "↩";
    return `<a href="#${useId(name, use)}" data-footnote-backref="" aria-label="${label}" class="data-footnote-backref">${arrow}</a>`;
  }).join(" ");
  const END = "</p>\n";
  const content = text.endsWith(END)
    ? `${text.slice(0, -END.length)} ${links}${END}`
    : `${text}${links}\n`;
  return `<li id="${noteId(name)}">\n${content}</li>\n`;
}

function section({ uses, texts }: Notes): string {
  const items = [...uses].map(([name, count], index) =>
    item(name, index + 1, count, texts.get(name) ?? ""),
  );
  const heading = '<h2 id="footnote-label" class="sr-only">Footnotes</h2>';
  return `<section data-footnotes="" class="footnotes">${heading}\n<ol>\n${items.join("")}</ol>\n</section>`;
}

/** A plug-in for GFM's footnotes. It also wraps the core's HTML for the root, to list them at the end. */
export const footnotes = core
  .extend({ name: "footnotes" })
  .registerCases("type", ({ self, next }) => ({
    root: {
      html(root, page) {
        const notes: Notes = { uses: new Map(), texts: new Map() };
        const body = next.html(root, { ...page, notes });
        return notes.uses.size ? body + section(notes) : body;
      },
    },
    footnoteDefinition: {
      html(note, page) {
        const { texts } = notesOf(page);
        const text = blocks(note, { ...page, isTight: false }, self.html);
        if (!texts.has(note.identifier)) texts.set(note.identifier, text);
        return "";
      },
      text: textInside(self),
    },
    footnoteReference: {
      html({ identifier: name }, page) {
        const { uses } = notesOf(page);
        const use = (uses.get(name) ?? 0) + 1;
        const number = [...uses.set(name, use).keys()].indexOf(name) + 1;
        return `<sup><a href="#${noteId(name)}" id="${useId(name, use)}" data-footnote-ref="" aria-describedby="footnote-label">${number}</a></sup>`;
      },
      text: nothing,
    },
  }));
