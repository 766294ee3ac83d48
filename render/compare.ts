/** How the logics include each other, with or without a verdict on each. */
import type { Formula } from "../prover/formula.js";
import { type Condition, FRAMES, includedIn, LOGICS, type Logic } from "../prover/logics.js";
import type { Sequent } from "../prover/sequent.js";
import type { Verdict } from "../prover/verdict.js";
import { type Box, column, drawCentred, framed, type Paint, type Point, padded } from "./draw/box.js";
import { card } from "./draw/card.js";
import { text } from "./draw/text.js";
import { COLOUR } from "./draw/theme.js";
import { angleOf, centredOn, type Frame, straightBetween, towards } from "./kripke/geometry.js";
import type { Figure } from "./picture.js";
import { goalBox } from "./sequent.js";
import { counted, goalText, listed, MAIN_LOGICS, ORDERED_LOGICS, plainGoal } from "./words.js";

const DIAGRAM = { width: 420, height: 446 };
const PANEL_HEIGHT = 196;

/** The centre of each logic. Weaker logics are higher, so that FIK, IK and LIK are read first. */
const PLACES: Readonly<Record<string, Point>> = {
  FIK: [210, 46],
  IK: [110, 150],
  LIK: [310, 150],
  K: [64, 256],
  LIKD: [210, 256],
  LIK4: [356, 256],
  LIKT: [210, 338],
  LIKD4: [356, 338],
  LIKT4: [283, 420],
};

/** For a tile that has to name two conditions on R. */
const SHORT_NAMES: Readonly<Partial<Record<Condition, string>>> = { reflexive: "refl.", transitive: "trans." };

/** The pairs of logics with none between them. */
const COVERS = LOGICS.flatMap((weaker) => {
  const stronger = LOGICS.filter((logic) => logic !== weaker && includedIn(weaker, logic));
  const next = stronger.filter((logic) => !stronger.some((other) => other !== logic && includedIn(other, logic)));
  return next.map((logic) => [weaker, logic] as const);
});

const INCLUSIONS = listed(COVERS.map(([weaker, stronger]) => `${weaker} ⊂ ${stronger}`));
const ARROW_NOTE = "An arrow leads to a logic with more theorems.";

interface Tile {
  readonly caption: string;
  readonly colour: string;
  readonly paint: Paint;
}

function tileBox(logic: Logic, { caption, colour, paint }: Tile): Box {
  const isMain = MAIN_LOGICS.includes(logic);
  const content = column([
    text(logic, { size: isMain ? 22 : 16, bold: true, colour }),
    text(caption, { size: isMain ? 16 : 14, colour }),
  ]);
  const [width, height] = isMain ? [132, 64] : [118, 48];
  return framed(padded(content, [(width - content.width) / 2, (height - content.height) / 2]), [0, 0], {
    rx: 12,
    ...paint,
  });
}

function diagram(tileOf: (logic: Logic) => Tile): Box {
  const tile = (logic: Logic): Box => tileBox(logic, tileOf(logic));
  return {
    ...DIAGRAM,
    draw(canvas, left, top) {
      const frame = (logic: Logic): Frame => centredOn([left + PLACES[logic][0], top + PLACES[logic][1]], tile(logic));
      canvas.rect(left, top, { width: DIAGRAM.width, height: PANEL_HEIGHT }, { fill: COLOUR.panel, rx: 16 });
      for (const [weaker, stronger] of COVERS) {
        const [start, tip] = straightBetween(frame(weaker), frame(stronger));
        const back = angleOf(tip, start);
        canvas.polyline([start, towards(tip, back, 6)], { stroke: COLOUR.muted, "stroke-width": 1.6 });
        canvas.polygon([towards(tip, back - 0.4, 10), tip, towards(tip, back + 0.4, 10)], { fill: COLOUR.muted });
      }
      for (const logic of LOGICS) drawCentred(tile(logic), canvas, frame(logic).centre);
    },
  };
}

/** Valid is solid, invalid is hollow, and unknown is dashed. */
const TILES: Readonly<Record<Verdict["verdict"], Tile>> = {
  valid: { caption: "✓ valid", colour: COLOUR.paper, paint: { fill: COLOUR.good } },
  invalid: {
    caption: "✗ invalid",
    colour: COLOUR.bad,
    paint: { fill: COLOUR.paper, stroke: COLOUR.bad, "stroke-width": 1.6 },
  },
  unknown: {
    caption: "? unknown",
    colour: COLOUR.muted,
    paint: { fill: COLOUR.paper, stroke: COLOUR.muted, "stroke-width": 1.6, "stroke-dasharray": "5 4" },
  },
};

function inWords(verdict: Verdict): string {
  if (verdict.verdict !== "invalid") return verdict.verdict;
  return `invalid (a countermodel has ${counted(verdict.countermodel.model.worlds.length, "world")})`;
}

export function comparisonFigure(goal: Formula | Sequent, verdicts: Readonly<Record<Logic, Verdict>>): Figure {
  const lines = ORDERED_LOGICS.map((logic) => `${logic}: ${inWords(verdicts[logic])}`);
  return card({
    title: "Where is it valid?",
    body: column(
      [goalBox(plainGoal(goal), 300, {}, DIAGRAM.width), diagram((logic) => TILES[verdicts[logic].verdict])],
      16,
    ),
    notes: [ARROW_NOTE],
    alt: `Where ${goalText(goal, 300)} is valid. ${lines.join("; ")}. The inclusions are ${INCLUSIONS}.`,
    text: [goalText(goal, 2000), ...lines].join("\n"),
  });
}

/** The logics with their frame conditions. */
export function logicsFigure(highlight?: Logic): Figure {
  const conditions = (logic: Logic): string => (logic === "K" ? "≤ is equality" : FRAMES[logic].join(", "));
  const tileOf = (logic: Logic): Tile => {
    const extra = FRAMES[logic].filter((condition) => !FRAMES.LIK.includes(condition));
    const extendsLik = logic !== "K" && !MAIN_LOGICS.includes(logic);
    const short = extra.length > 1 ? extra.map((condition) => SHORT_NAMES[condition] ?? condition) : extra;
    const chosen = logic === highlight;
    return {
      caption: extendsLik ? `+ ${short.join(", ")}` : conditions(logic),
      colour: chosen ? COLOUR.paper : COLOUR.ink,
      paint: { fill: chosen ? COLOUR.ink : COLOUR.paper, stroke: COLOUR.ink, "stroke-width": 1.4 },
    };
  };
  const lines = ORDERED_LOGICS.map((logic) => `${logic}: ${conditions(logic)}`);
  return card({
    title: "The logics and their frames",
    body: diagram(tileOf),
    notes: [`${ARROW_NOTE} + adds conditions on R to LIK's.`],
    alt: `The logics and their frame conditions. ${lines.join("; ")}. The inclusions are ${INCLUSIONS}.`,
    text: [...lines, INCLUSIONS].join("\n"),
  });
}
