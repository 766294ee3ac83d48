/** Words for what a platform shows apart from a reply, or will not take at all. */
import type { Line, Outgoing } from "../../core/reply.js";
import { plainText } from "../../core/text.js";
import { grouped, inMarkup, isPre, type Markup, pack, shortened, type Upload } from "./fit.js";

const LONGEST_TEXT_FORM = 5000;
const TEXT_FILE = /\.(txt|csv|ya?ml|tex|v)$/;

/** What stands in for files that cannot be sent, as pieces of markup. A long text form gives way to the alt text. */
export function inWords(uploads: readonly Upload[], markup: Markup, characters: number): string[] {
  const written = (line: Line): string => inMarkup(line, markup);
  const fits = (line: Line): boolean => written(line).length <= characters;
  const block = (run: readonly string[]): Line => ({ pre: run.join("\n") });
  const lines = uploads.flatMap((upload): Line[] => {
    // Nothing can stand in for a student's photograph.
    const { name, alt } = upload.confidential ? { name: upload.name, alt: undefined } : upload;
    const heading = `${alt ? "The picture" : name}, in words:`;
    const blocks = grouped(textLines(upload), (run) => fits(block(run))).map(block);
    if (blocks.length > 0 && blocks.every(fits)) return [heading, ...blocks];
    return alt ? [heading, fits(alt) ? alt : shortened(alt)] : [`${name} could not be attached.`];
  });
  return pack(lines.map(written), characters);
}

function textLines({ name, data, text }: Upload): string[] {
  const whole = text ?? (TEXT_FILE.test(name) ? new TextDecoder().decode(data).trimEnd() : "");
  return whole && whole.length <= LONGEST_TEXT_FORM ? whole.split(/\r?\n/) : [];
}

/** The first lines of a reply, by which to know it. */
export function openingLines({ text }: Outgoing): Line[] {
  return text
    .filter((line) => !isPre(line) && plainText([line]).trim() !== "")
    .slice(0, 2)
    .map((line) => shortened(line, 200));
}
