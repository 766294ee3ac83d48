/** How a world looks: its name over its atoms, in a frame that says what is special about it. */
import type { Model } from "../../prover/model.js";
import { clip } from "../../prover/notation/print.js";
import { type Box, column, largest, padded, row, space } from "../draw/box.js";
import { formulaLines, paragraph, subscript, text } from "../draw/text.js";
import { COLOUR } from "../draw/theme.js";
import { CORNER } from "./geometry.js";

export interface World {
  readonly name: string;
  readonly atoms: readonly string[];
  /** Atoms that heredity asks for. */
  readonly lacking?: readonly string[];
  readonly refuting?: boolean;
  /** Whether it forces the formula that the picture is about, if there is one. */
  readonly forces?: boolean;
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

export function forcingSign(forces: boolean): Box {
  return text(forces ? "⊩" : "⊮", { size: 17, bold: true, colour: forces ? COLOUR.good : COLOUR.muted });
}

export function lackingAtoms(atoms: readonly string[]): Box {
  return formulaLines(clip(atoms.map((atom) => `${atom}?`).join(" "), LONGEST_ATOMS), TEXT_WIDTH, {
    size: 18,
    colour: COLOUR.bad,
  });
}

/** The refuting world has a double frame. */
export function worldFrame(content: Box, { refuting, forces }: Pick<World, "refuting" | "forces">): Box {
  return padded(content, [0, 0], (canvas, x, y, { width, height }) => {
    const rx = Math.min(CORNER, height / 2);
    const fill = forces ? COLOUR.goodTint : refuting ? COLOUR.highlight : COLOUR.paper;
    canvas.rect(x, y, { width, height }, { rx, fill, stroke: COLOUR.ink, "stroke-width": refuting ? 2 : 1.4 });
    if (!refuting) return;
    canvas.rect(x + 3.5, y + 3.5, { width: width - 7, height: height - 7 }, { rx: rx - 3.5, stroke: COLOUR.ink });
  });
}

export function worldBox(world: World): Box {
  const { name, atoms, lacking = [], forces } = world;
  const heading = row([worldName(name), ...(forces === undefined ? [] : [forcingSign(forces)])], 4);
  const held = formulaLines(clip(atoms.join(", "), LONGEST_ATOMS), TEXT_WIDTH, { size: 18 }, "middle");
  const content = column(
    [heading, ...(atoms.length > 0 ? [held] : []), ...(lacking.length > 0 ? [lackingAtoms(lacking)] : [])],
    -1,
  );
  const across = largest([12, (SMALLEST.width - content.width) / 2]);
  const down = largest([7, (SMALLEST.height - content.height) / 2]);
  return worldFrame(padded(content, [across, down]), world);
}

export function sampleWorld(look: Pick<World, "refuting" | "forces">): Box {
  return worldFrame(look.forces === undefined ? space(24, 19) : padded(forcingSign(look.forces), [7, 0]), look);
}

/** Each world with the atoms that hold at it. */
export function worldsOf({ worlds, valuation }: Model): World[] {
  const atoms = worlds.map((): string[] => []);
  for (const [atom, holders] of valuation) for (const world of new Set(holders)) atoms[world].push(atom);
  return worlds.map((name, world) => ({ name, atoms: atoms[world] }));
}
