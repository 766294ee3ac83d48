/** How a world looks: its name over its atoms, in a frame that says what is special about it. */

import { clip } from "../../prover/notation/print.js";
import type { Model } from "../../prover/syntax/model.js";
import { type Box, column, largest, padded, row } from "../draw/box.js";
import { formulaLines, math, paragraph, subscript, text } from "../draw/text.js";
import { COLOUR } from "../draw/theme.js";
import type { TruthWords } from "../text/truth.js";
import { CORNER } from "./geometry.js";

export interface DrawnWorld {
  readonly name: string;
  readonly atoms: readonly string[];
  /** The names of the other worlds that it is given as ≤, and of those that it sees. */
  readonly higher: readonly string[];
  readonly seen: readonly string[];
  /** Atoms that heredity asks for. */
  readonly lacking?: readonly string[];
  readonly refuting?: boolean;
  /** Its `atoms` are then just ⊥. */
  readonly fallible?: boolean;
  /** The formula that the picture is about, or a letter for it, and whether it is forced here. */
  readonly forcing?: { readonly label: string; readonly holds: boolean; readonly truth: TruthWords };
}

const TEXT_WIDTH = 110;
const LONGEST_NAME = 40;
const LONGEST_ATOMS = 150;
const SMALLEST = { width: 62, height: 54 };

export function worldName(name: string, size = 15): Box {
  const style = { size, bold: true, colour: COLOUR.muted };
  const [, letter, digits] = /^(\p{L})_?(\d{1,6})$/u.exec(name) ?? [];
  if (digits) return row([text(letter, style), subscript(digits, { ...style, size: 1.1 * size })]);
  return paragraph(clip(name, LONGEST_NAME), TEXT_WIDTH, style);
}

export function forcingLine({ forcing }: DrawnWorld): Box[] {
  if (!forcing) return [];
  return [
    math(`${forcing.holds ? forcing.truth.holds : forcing.truth.fails} ${forcing.label}`, {
      colour: forcing.holds ? COLOUR.good : COLOUR.muted,
    }),
  ];
}

export function lackingAtoms(atoms: readonly string[]): Box {
  return formulaLines(clip(atoms.map((atom) => `${atom}?`).join(" "), LONGEST_ATOMS), TEXT_WIDTH, {
    size: 18,
    colour: COLOUR.bad,
  });
}

/** The refuting world has a double frame. */
export function worldFrame(
  content: Box,
  { refuting, forcing, fallible }: Pick<DrawnWorld, "refuting" | "forcing" | "fallible">,
): Box {
  return padded(content, [0, 0], (canvas, x, y, { width, height }) => {
    const rx = Math.min(CORNER, height / 2);
    const fill = forcing?.holds
      ? COLOUR.goodTint
      : refuting
        ? COLOUR.highlight
        : fallible
          ? COLOUR.hairline
          : COLOUR.paper;
    canvas.rect(x, y, { width, height }, { rx, fill, stroke: COLOUR.ink, "stroke-width": refuting ? 2 : 1.4 });
    if (!refuting) return;
    canvas.rect(x + 3.5, y + 3.5, { width: width - 7, height: height - 7 }, { rx: rx - 3.5, stroke: COLOUR.ink });
  });
}

export function worldBox(world: DrawnWorld): Box {
  const { name, atoms, lacking = [] } = world;
  const held = formulaLines(clip(atoms.join(", "), LONGEST_ATOMS), TEXT_WIDTH, { size: 18 }, "middle");
  const facts = column(
    [worldName(name), ...(atoms.length > 0 ? [held] : []), ...(lacking.length > 0 ? [lackingAtoms(lacking)] : [])],
    -1,
  );
  const underRule = (line: Box): Box =>
    padded(line, [0, 2], (canvas, x, y, { width }) =>
      canvas.rect(x, y - 1, { width, height: 1 }, { fill: COLOUR.muted, opacity: 0.4 }),
    );
  const content = column([facts, ...forcingLine(world).map(underRule)], 4);
  const across = largest([12, (SMALLEST.width - content.width) / 2]);
  const down = largest([7, (SMALLEST.height - content.height) / 2]);
  return worldFrame(padded(content, [across, down]), world);
}

export function worldsOf({ worlds, leq, r, valuation, fallible = [] }: Model): DrawnWorld[] {
  const facts = worlds.map(() => ({ atoms: new Set<string>(), higher: new Set<string>(), seen: new Set<string>() }));
  for (const [atom, holders] of valuation) for (const world of holders) facts[world].atoms.add(atom);
  for (const [from, to] of leq) if (from !== to) facts[from].higher.add(worlds[to]);
  for (const [from, to] of r) facts[from].seen.add(worlds[to]);
  return facts.map(({ atoms, higher, seen }, x) => ({
    name: worlds[x],
    atoms: fallible.includes(x) ? ["⊥"] : [...atoms],
    fallible: fallible.includes(x),
    higher: [...higher],
    seen: [...seen],
  }));
}
