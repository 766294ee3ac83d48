/** Where each logic of a set stands in its picture, and which arrows join them. */
import {
  ALL_LOGICS,
  CUBE_AXIOMS,
  definitionOf,
  guarantees,
  isListed,
  isWeaker,
  LOGICS,
  type Logic,
  WELL_KNOWN_LOGICS,
} from "../../prover/logics/logics.js";
import type { Point, Size } from "../canvas.js";
import { centredOn, type Frame, hits, straightBetween } from "../kripke/geometry.js";
import { MAIN_LOGICS } from "../text/words.js";

export type Inclusion = readonly [weaker: Logic, stronger: Logic];

export interface Places extends Size {
  readonly frames: ReadonlyMap<Logic, Frame>;
  readonly arrows: readonly Inclusion[];
  /** The height of a panel behind the logics that matter most. */
  readonly panel?: number;
}

export const TILE = {
  main: { width: 132, height: 64 },
  usual: { width: 118, height: 48 },
  /** For one line. */
  small: { width: 80, height: 28 },
} as const;

/** The pairs with no logic of the set between them. */
export function coversIn(logics: readonly Logic[]): Inclusion[] {
  return logics.flatMap((weaker) => {
    const stronger = logics.filter((logic) => isWeaker(weaker, logic));
    return stronger.flatMap((logic) =>
      stronger.some((other) => isWeaker(other, logic)) ? [] : [[weaker, logic] as const],
    );
  });
}

/** A logic, and the named ones just below and just above it. A defined logic keeps to its own language. */
export function withNeighbours(logic: Logic): Logic[] {
  const { propositional } = definitionOf(logic);
  const named = isListed(logic)
    ? ALL_LOGICS
    : [...ALL_LOGICS, ...WELL_KNOWN_LOGICS].filter((other) => definitionOf(other).propositional === propositional);
  const [below, above] = [
    named.filter((other) => isWeaker(other, logic)),
    named.filter((other) => isWeaker(logic, other)),
  ];
  const near = [
    ...below.filter((other) => !below.some((between) => isWeaker(other, between))),
    ...above.filter((other) => !above.some((between) => isWeaker(between, other))),
  ];
  return [...new Set([...named.filter((other) => other === logic || near.includes(other)), logic])];
}

export function placesOf(logics: readonly Logic[]): Places {
  return theNine(logics) ?? cube(logics) ?? levels(logics) ?? table(logics);
}

/** Weaker logics are higher, so that FIK, IK and LIK are read first. */
const NINE: Readonly<Record<(typeof LOGICS)[number], Point>> = {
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

function theNine(logics: readonly Logic[]): Places | undefined {
  if (logics.length !== LOGICS.length || !LOGICS.every((logic) => logics.includes(logic))) return undefined;
  const frames = LOGICS.map(
    (logic) => [logic, centredOn(NINE[logic], TILE[MAIN_LOGICS.includes(logic) ? "main" : "usual"])] as const,
  );
  return { width: 420, height: 446, panel: 196, frames: new Map(frames), arrows: coversIn(LOGICS) };
}

/** The modal cube as textbooks draw it, each corner by all the axioms that it has. */
const CORNERS: Readonly<Record<string, Point>> = {
  "": [44, 436],
  B: [304, 436],
  5: [192, 388],
  4: [128, 340],
  45: [254, 340],
  B45: [420, 340],
  D: [44, 256],
  DB: [304, 256],
  D5: [192, 214],
  D4: [128, 168],
  D45: [254, 168],
  DT: [44, 70],
  DTB: [304, 70],
  DT4: [128, 18],
  DTB45: [420, 18],
};

function cornerOf(logic: Logic): string {
  return CUBE_AXIOMS.flatMap(([letter, condition]) => (guarantees(logic, condition) ? letter : [])).join("");
}

function cube(logics: readonly Logic[]): Places | undefined {
  const [family, ...others] = new Set(logics.map((logic) => definitionOf(logic).family));
  const corners = Object.keys(CORNERS);
  if (!family || others.length > 0 || `${logics.map(cornerOf).sort()}` !== `${corners.sort()}`) return undefined;
  const frames = logics.map((logic) => [logic, centredOn(CORNERS[cornerOf(logic)], TILE.small)] as const);
  return { width: 464, height: 454, frames: new Map(frames), arrows: coversIn(logics) };
}

const LEVEL = { width: 420, gap: 82, columns: [210, 137, 283, 64, 356] };
const MOST_IN_LEVELS = 12;
const MOST_TRIES = 5000;

/** Weaker logics higher, and no arrow through a tile. Undefined if a short search finds no such way. */
function levels(logics: readonly Logic[]): Places | undefined {
  if (logics.length > MOST_IN_LEVELS) return undefined;
  const arrows = coversIn(logics);
  const under = (logic: Logic): Logic[] => arrows.flatMap(([weaker, stronger]) => (stronger === logic ? weaker : []));
  // Among definitions with the same frames, the inclusions that were proved could go round in a circle.
  const depthOf = (logic: Logic, above: readonly Logic[]): number =>
    above.includes(logic) ? 0 : Math.max(-1, ...under(logic).map((weaker) => depthOf(weaker, [...above, logic]))) + 1;
  const levelOf = (logic: Logic): number => depthOf(logic, []);
  const ordered = logics.toSorted((a, b) => levelOf(a) - levelOf(b));
  let tries = 0;

  function isClear(frames: ReadonlyMap<Logic, Frame>): boolean {
    return arrows.every((ends) => {
      const [from, to] = ends.map((logic) => frames.get(logic));
      return (
        !from ||
        !to ||
        [...frames.values()].every((other) => other === from || other === to || !hits(straightBetween(from, to), other))
      );
    });
  }

  function complete(frames: ReadonlyMap<Logic, Frame>): ReadonlyMap<Logic, Frame> | undefined {
    const logic = ordered[frames.size];
    if (!logic) return frames;
    const y = TILE.usual.height / 2 + 4 + levelOf(logic) * LEVEL.gap;
    const pull = (x: number): number =>
      under(logic).reduce((sum, weaker) => sum + (x - (frames.get(weaker)?.centre[0] ?? x)) ** 2, 0);
    for (const x of LEVEL.columns.toSorted((a, b) => pull(a) - pull(b))) {
      if ([...frames.values()].some(({ centre }) => centre[1] === y && Math.abs(centre[0] - x) < TILE.usual.width))
        continue;
      if (++tries > MOST_TRIES) return undefined;
      const more = new Map(frames).set(logic, centredOn([x, y], TILE.usual));
      const whole = isClear(more) ? complete(more) : undefined;
      if (whole) return whole;
    }
    return undefined;
  }

  const frames = complete(new Map());
  return frames && fitted(frames, arrows);
}

/** With no arrows: a row for each corner and a column for each cube if there are many, and the other logics first. */
function table(logics: readonly Logic[]): Places {
  const isMany = logics.length > Object.keys(CORNERS).length;
  const tile = isMany ? { ...TILE.small, width: TILE.usual.width } : TILE.usual;
  const inCubes = isMany ? logics.filter((logic) => definitionOf(logic).family) : [];
  const others = logics.filter((logic) => !inCubes.includes(logic));
  const families = [...new Set(inCubes.map((logic) => definitionOf(logic).family))];
  const rows = [...new Set(ALL_LOGICS.filter((logic) => inCubes.includes(logic)).map(cornerOf))];
  const cellOf = (logic: Logic): Point =>
    others.includes(logic)
      ? [others.indexOf(logic) % 3, Math.floor(others.indexOf(logic) / 3)]
      : [
          families.indexOf(definitionOf(logic).family),
          Math.ceil(others.length / 3) + 0.4 + rows.indexOf(cornerOf(logic)),
        ];
  const frames = logics.map((logic) => {
    const [column, row] = cellOf(logic);
    return [logic, centredOn([column * (tile.width + 14), row * (tile.height + 9)], tile)] as const;
  });
  return fitted(new Map(frames), []);
}

/** Moves the frames so that they just fill the picture. */
function fitted(frames: ReadonlyMap<Logic, Frame>, arrows: readonly Inclusion[]): Places {
  const all = [...frames.values()];
  const [[left, right], [top, bottom]] = (["width", "height"] as const).map((side, axis) => [
    Math.min(...all.map((frame) => frame.centre[axis] - frame[side] / 2)) - 4,
    Math.max(...all.map((frame) => frame.centre[axis] + frame[side] / 2)) + 4,
  ]);
  const moved = [...frames].map(
    ([logic, frame]) => [logic, centredOn([frame.centre[0] - left, frame.centre[1] - top], frame)] as const,
  );
  return { width: right - left, height: bottom - top, frames: new Map(moved), arrows };
}
