/** Exercises, with or without their solutions, as one web page, which opens on a phone and needs nothing else. */
import { type Printing, type Section, sectionsOf } from "../../../../exercises/worksheet.js";
import type { Limits } from "../../../../prover/base/budget.js";
import type { Attachment, Line, Reply, Span } from "../../../core/reply.js";
import { textFile } from "../../../core/text.js";
import { replyOf } from "./reply.js";

const STYLE = `body { font: 16px/1.45 system-ui, sans-serif; max-width: 44em; margin: auto; padding: 1em; overflow-wrap: anywhere }
p { margin: .5em 0; white-space: pre-wrap } pre { white-space: pre-wrap } h2 { border-top: 1px solid #bbb; padding-top: .8em }
img { display: block; max-width: min(100%, 30em); margin: .5em 0 }`;

export async function sheetDocument({ title, ...printing }: Printing, limits: Limits): Promise<Attachment> {
  const body: string[] = [];
  for (const section of sectionsOf(printing, limits)) body.push(...(await sectionHtml(section)));
  const head = [
    "<!doctype html>",
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    element("title", title),
    `<style>${STYLE}</style>`,
  ];
  return textFile(
    printing.solutions ? "solutions.html" : "sheet.html",
    [...head, element("h1", title), ...body].join("\n"),
  );
}

async function sectionHtml({ heading, isPart, question, solution }: Section): Promise<string[]> {
  const html = [element(isPart ? "h3" : "h2", heading)];
  // Each part is shown by itself, so that a picture stands where the text speaks of it.
  for (const part of question) html.push(...replyHtml(await replyOf([part])));
  if (solution?.length) html.push(element("h4", "Solution"));
  for (const part of solution ?? []) html.push(...replyHtml(await replyOf([part])));
  return html;
}

function replyHtml({ text, pictures = [], files = [] }: Reply): string[] {
  return [
    ...text.filter((line) => line !== "").map(lineHtml),
    ...pictures.map(
      ({ png, alt }) =>
        `<img alt="${escaped(alt)}" src="data:image/png;base64,${Buffer.from(png).toString("base64")}">`,
    ),
    ...files
      .filter(({ name }) => name.endsWith(".txt"))
      .map(({ data }) => element("pre", new TextDecoder().decode(data))),
  ];
}

function lineHtml(line: Line): string {
  if (typeof line === "object" && "pre" in line) return element("pre", line.pre);
  return `<p>${[line].flat().map(spanHtml).join("")}</p>`;
}

function spanHtml(span: Span): string {
  if (typeof span === "string") return escaped(span);
  return "code" in span ? element("code", span.code) : element("strong", span.strong);
}

function element(tag: string, text: string): string {
  return `<${tag}>${escaped(text)}</${tag}>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
