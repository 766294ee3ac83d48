/** How some logics include each other, with or without a verdict on each. */
import { conditionOf } from "../../prover/logics/conditions.js";
import {
  ALL_LOGICS,
  type Condition,
  conditionsOf,
  definitionOf,
  FAMILIES,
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
import { coversIn, type Places, placesOf, TILE } from "../logics/places.js";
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

function label(logic: Logic, { sign, caption, colour }: Tile, { width, height }: Size): Box {
  if (height <= TILE.small.height) return text(sign ? `${sign} ${logic}` : logic, { size: 15, bold: true, colour });
  const isMain = height === TILE.main.height;
  const size = isMain ? 16 : 14;
  const shrunk = Math.min(size, Math.floor((size * (width - 6)) / text(caption, { size }).width));
  return column([text(logic, { size: isMain ? 22 : 16, bold: true, colour }), text(caption, { size: shrunk, colour })]);
}

function diagram({ width, height, frames, arrows, panel }: Places, tileOf: (logic: Logic) => Tile): Box {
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
        drawCentred(label(logic, tile, size), canvas, centre);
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
  return listed(arrows.map(([weaker, stronger]) => `${weaker} ⊂ ${stronger}`));
}

export function comparisonFigure(goal: Formula | Sequent, verdicts: Verdicts): Figure {
  const entries = entriesOf(verdicts);
  const places = placesOf(entries.map(([logic]) => logic));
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
    notes: hasArrows ? [ARROW_NOTE] : [],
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
  const near = new Set(coversIn(ALL_LOGICS).flatMap((ends) => (ends.includes(logic) ? ends : [])));
  return ALL_LOGICS.filter((other) => other === logic || near.has(other));
}

function conditionsInBrief(conditions: readonly Condition[]): string {
  const short = (condition: Condition): string => {
    if (condition === "discrete") return "≤ is equality";
    if (conditionOf(condition).fullName) return condition;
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
    notes: [ARROW_NOTE + key],
    alt: `The logics and their frame conditions. ${lines.join("; ")}. The inclusions are ${inclusions(places)}.`,
    text: [...lines, inclusions(places)].join("\n"),
  });
}
