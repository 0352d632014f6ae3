// The parser, and the renderer to compare with, each set up for the same three extensions.
import type { Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFootnoteFromMarkdown } from "mdast-util-gfm-footnote";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { micromark } from "micromark";
import { gfmFootnote, gfmFootnoteHtml } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough, gfmStrikethroughHtml } from "micromark-extension-gfm-strikethrough";
import { gfmTable, gfmTableHtml } from "micromark-extension-gfm-table";

const extensions = [gfmTable(), gfmStrikethrough(), gfmFootnote()];
const mdastExtensions = [
  gfmTableFromMarkdown(),
  gfmStrikethroughFromMarkdown(),
  gfmFootnoteFromMarkdown(),
];
const htmlExtensions = [gfmTableHtml(), gfmStrikethroughHtml(), gfmFootnoteHtml()];

export const parse = (markdown: string): Root =>
  fromMarkdown(markdown, { extensions, mdastExtensions });

export const byMicromark = (markdown: string): string =>
  micromark(markdown, { extensions, htmlExtensions });
