/** How some logics include each other, with or without a verdict on each. */
import { conditionOf } from "../../prover/logics/conditions.js";
import {
  ALL_LOGICS,
  type Condition,
  conditionsOf,
  definitionOf,
  FAMILIES,
  isListed,
  type Logic,
} from "../../prover/logics/logics.js";
import { isClassical } from "../../prover/notation/dialect.js";
import type { Formula } from "../../prover/syntax/formula.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import type { Verdict } from "../../prover/verdict.js";
import { type Box, column, drawCentred, framed, type Paint, type Size, space } from "../draw/box.js";
import { card, legendEntry } from "../draw/card.js";
import { text } from "../draw/text.js";
import { COLOUR } from "../draw/theme.js";
import { entriesOf, type Verdicts, weakestProving } from "../explain/verdicts.js";
import { angleOf, centredOn, type Frame, straightBetween, towards } from "../kripke/geometry.js";
import { type Places, placesOf, TILE, withNeighbours } from "../logics/places.js";
import type { Figure } from "../picture.js";
import { counted, goalText, listed, MAIN_LOGICS, plainGoal, usualLogics } from "../text/words.js";
import { goalBox } from "./sequent.js";

const ARROW_NOTE = "An arrow leads to a logic with more theorems.";
const RING: Paint = { fill: COLOUR.highlight, stroke: COLOUR.underline, "stroke-width": 1.6, rx: 15 };

interface Tile {
  /** Goes before the name where there is no room for the caption. */
  readonly sign?: string;
  readonly caption: string;
  readonly colour: string;
  readonly paint: Paint;
  readonly ringed?: boolean;
}

/** Longer names do not fit on a tile. */
const LONGEST_LABEL = 14;

/** For a name that is too long, its base and a number, with a note on what the number stands for. */
function shortNames(logics: readonly Logic[]): { nameOf(logic: Logic): string; notes: string[] } {
  const long = logics.filter((logic) => logic.length > LONGEST_LABEL);
  const nameOf = (logic: Logic): string =>
    long.includes(logic) ? `${logic.split("+")[0]}+(${long.indexOf(logic) + 1})` : logic;
  return { nameOf, notes: long.map((logic) => `${nameOf(logic)} is ${logic}.`) };
}

/** Between listed logics every inclusion is known, and proper. */
function arrowNote(logics: readonly Logic[]): string {
  return logics.every(isListed)
    ? ARROW_NOTE
    : "An arrow leads to a logic that has all the theorems of the other. Only inclusions that were proved are drawn.";
}

function label(logic: string, { sign, caption, colour }: Tile, { width, height }: Size): Box {
  const name = (written: string, size: number): Box => {
    const fitting = Math.floor((size * (width - 6)) / text(written, { size, bold: true }).width);
    return text(written, { size: logic.includes("+") ? Math.min(size, fitting) : size, bold: true, colour });
  };
  if (height <= TILE.small.height) return name(sign ? `${sign} ${logic}` : logic, 15);
  const isMain = height === TILE.main.height;
  const size = isMain ? 16 : 14;
  const shrunk = Math.min(size, Math.floor((size * (width - 6)) / text(caption, { size }).width));
  return column([name(logic, isMain ? 22 : 16), text(caption, { size: shrunk, colour })]);
}

function diagram({ width, height, frames, arrows, panel }: Places, tileOf: (logic: Logic) => Tile): Box {
  const { nameOf } = shortNames([...frames.keys()].sort());
  return {
    width,
    height,
    draw(canvas, left, top) {
      const moved = new Map<Logic, Frame>();
      for (const [logic, frame] of frames) {
        const grown = tileOf(logic).ringed ? 8 : 0;
        const size = { width: frame.width + grown, height: frame.height + grown };
        moved.set(logic, centredOn([left + frame.centre[0], top + frame.centre[1]], size));
      }
      if (panel) canvas.rect(left, top, { width, height: panel }, { fill: COLOUR.panel, rx: 16 });
      for (const ends of arrows) {
        const [from, to] = ends.flatMap((logic) => moved.get(logic) ?? []);
        const [start, tip] = straightBetween(from, to);
        const back = angleOf(tip, start);
        canvas.polyline([start, towards(tip, back, 6)], { stroke: COLOUR.muted, "stroke-width": 1.6 });
        canvas.polygon([towards(tip, back - 0.4, 10), tip, towards(tip, back + 0.4, 10)], { fill: COLOUR.muted });
      }
      for (const [logic, size] of frames) {
        const tile = tileOf(logic);
        const centre = [left + size.centre[0], top + size.centre[1]] as const;
        const plate = framed(space(size.width, size.height), [0, 0], { rx: 12, ...tile.paint });
        drawCentred(tile.ringed ? framed(plate, [4, 4], RING) : plate, canvas, centre);
        drawCentred(label(nameOf(logic), tile, size), canvas, centre);
      }
    },
  };
}

/** Valid is solid, invalid is hollow, and unknown is dashed. */
const TILES: Readonly<Record<Verdict["verdict"], Tile>> = {
  valid: { sign: "✓", caption: "✓ valid", colour: COLOUR.paper, paint: { fill: COLOUR.good } },
  invalid: {
    sign: "✗",
    caption: "✗ invalid",
    colour: COLOUR.bad,
    paint: { fill: COLOUR.paper, stroke: COLOUR.bad, "stroke-width": 1.6 },
  },
  unknown: {
    sign: "?",
    caption: "? unknown",
    colour: COLOUR.muted,
    paint: { fill: COLOUR.paper, stroke: COLOUR.muted, "stroke-width": 1.6, "stroke-dasharray": "5 4" },
  },
};

function inWords(verdict: Verdict): string {
  if (verdict.verdict !== "invalid") return verdict.verdict;
  return `invalid (a countermodel has ${counted(verdict.countermodel.model.worlds.length, "world")})`;
}

function inclusions({ arrows }: Places): string {
  return listed(
    arrows.map(([weaker, stronger]) => `${weaker} ${isListed(weaker) && isListed(stronger) ? "⊂" : "⊆"} ${stronger}`),
  );
}

export function comparisonFigure(goal: Formula | Sequent, verdicts: Verdicts): Figure {
  const entries = entriesOf(verdicts);
  const logics = entries.map(([logic]) => logic);
  const places = placesOf(logics);
  const lines = entries.map(([logic, verdict]) => `${logic}: ${inWords(verdict)}`);
  const ringed = places.panel ? [] : weakestProving(verdicts);
  const tileOf = (logic: Logic): Tile => ({
    ...TILES[verdicts[logic]?.verdict ?? "unknown"],
    ringed: ringed.includes(logic),
  });
  const hasArrows = places.arrows.length > 0;
  const weakest = ringed.length > 0 ? ` Weakest to prove it: ${listed(ringed)}.` : "";
  return card({
    title: "Where is it valid?",
    body: column([goalBox(plainGoal(goal), 300, {}, 420), diagram(places, tileOf)], 16),
    legend:
      ringed.length > 0
        ? [legendEntry(framed(space(26, 16), [0, 0], { ...RING, rx: 8 }), "weakest that proves it")]
        : [],
    notes: [...shortNames(logics.toSorted()).notes, ...(hasArrows ? [arrowNote(logics)] : [])],
    alt: `Where ${goalText(goal, 300)} is valid.${weakest} ${lines.join("; ")}.${hasArrows ? ` The inclusions are ${inclusions(places)}.` : ""}`,
    text: [goalText(goal, 2000), ...lines].join("\n"),
  });
}

/** The usual logics if it is one of them, else its cube, else the logics just below and above it. */
function companyOf(logic: Logic | undefined): readonly Logic[] {
  const usual = usualLogics();
  if (!logic || (usual.includes(logic) && (!isClassical(logic) || usual.every(isClassical)))) return usual;
  const { family } = definitionOf(logic);
  if (family) return ALL_LOGICS.filter((other) => definitionOf(other).family === family);
  return withNeighbours(logic);
}

function conditionsInBrief(conditions: readonly Condition[]): string {
  const short = (condition: Condition): string => {
    if (condition === "discrete") return "≤ is equality";
    if (conditionOf(condition).fullName) return condition;
    if (condition.startsWith("(")) return "…";
    const { adjective } = conditionOf(condition);
    return conditions.length > 1 && adjective.length > 6 ? `${/^.{4}s?/.exec(adjective)}.` : adjective;
  };
  return conditions.map(short).join(", ");
}

/** Among classical logics, that ≤ is equality goes without saying. */
function frameOf(logic: Logic, among: readonly Logic[]): string {
  const { propositional, fallible } = definitionOf(logic);
  const frame = conditionsOf(logic).filter((condition) => condition !== "discrete" || !among.every(isClassical));
  if (propositional) return "no □ or ◇";
  return frame.length > 0 ? conditionsInBrief(frame) : fallible ? "fallible worlds" : "any frame";
}

/** A logic among its relatives, with their frame conditions. */
export function logicsFigure(highlight?: Logic): Figure {
  const logics = companyOf(highlight);
  const places = placesOf(logics);
  const tileOf = (logic: Logic): Tile => {
    const extendsLik = places.panel && logic !== "K" && !MAIN_LOGICS.includes(logic);
    const chosen = logic === highlight;
    return {
      caption: extendsLik
        ? `+ ${conditionsInBrief(conditionsOf(logic).slice(FAMILIES.LIK.length))}`
        : frameOf(logic, logics),
      colour: chosen ? COLOUR.paper : COLOUR.ink,
      paint: { fill: chosen ? COLOUR.ink : COLOUR.paper, stroke: COLOUR.ink, "stroke-width": 1.4 },
    };
  };
  const lines = logics.map(
    (logic) =>
      `${logic}: ${isClassical(logic) || conditionsOf(logic).length === 0 ? frameOf(logic, logics) : conditionsOf(logic).join(", ")}`,
  );
  const isCube = highlight && definitionOf(highlight).family;
  const key = places.panel
    ? " + adds conditions on R to LIK's."
    : isCube
      ? " R is serial with D, reflexive with T, symmetric with B, transitive with 4 and Euclidean with 5."
      : "";
  return card({
    title: "The logics and their frames",
    body: diagram(places, tileOf),
    notes: [...shortNames(logics.toSorted()).notes, arrowNote(logics) + key],
    alt: `The logics and their frame conditions. ${lines.join("; ")}. The inclusions are ${inclusions(places)}.`,
    text: [...lines, inclusions(places)].join("\n"),
  });
}
