/**
 * A quick guess at validity: a fixed stock of small models for each logic, evaluated 32 at a time, one to a bit. It only
 * steers the generator. Every verdict that reaches an exercise comes from the prover.
 */
import { Semantics } from "../../prover/check/semantics.js";
import type { Logic } from "../../prover/logics.js";
import { Random } from "../random.js";
import { randomFrameOf, withRandomValuation } from "./models.js";
import { ATOMS, type Polish } from "./polish.js";

const WORLDS = 4;
const BUNDLES = 32;
const VALUATIONS_OF_A_FRAME = 8;
const LONGEST = 64;

/** Thirty-two models. A relation has a word for each pair of worlds, and `atoms` one for each atom and world. */
interface Bundle {
  readonly leq: Int32Array;
  readonly r: Int32Array;
  readonly atoms: Int32Array;
}

function bundleOf(logic: Logic, random: Random): Bundle {
  const [leq, r, atoms] = [WORLDS, WORLDS, ATOMS.length].map((rows) => new Int32Array(rows * WORLDS));
  for (let bit = 0; bit < 32; ) {
    const frame = randomFrameOf(logic, random, WORLDS, 9);
    const semantics = new Semantics(frame);
    for (const end = bit + VALUATIONS_OF_A_FRAME; bit < end; bit++) {
      for (let x = 0; x < WORLDS; x++) for (const y of semantics.upSet(x)) leq[x * WORLDS + y] |= 1 << bit;
      for (const [x, y] of frame.r) r[x * WORLDS + y] |= 1 << bit;
      for (const [name, worlds] of withRandomValuation(frame, ATOMS, random).valuation) {
        for (const x of worlds) atoms[ATOMS.indexOf(name) * WORLDS + x] |= 1 << bit;
      }
    }
  }
  return { leq, r, atoms };
}

const stocks = new Map<Logic, Bundle[]>();

/** False means invalid. True means that no model in the stock refutes it. */
export function seemsValid(polish: Polish, logic: Logic, bundles = BUNDLES): boolean {
  const stock = stocks.get(logic) ?? [];
  stocks.set(logic, stock);
  for (let index = 0; index < bundles; index++) {
    stock[index] ??= bundleOf(logic, new Random("sieve", logic, index));
    if (!holdsThroughout(polish, stock[index])) return false;
  }
  return true;
}

/** The values of the subformulas read so far, a word for each world. */
const stack = new Int32Array(LONGEST * WORLDS);

function holdsThroughout(polish: Polish, { leq, r, atoms }: Bundle): boolean {
  let top = -WORLDS;
  for (let index = polish.length - 1; index >= 0; index--) {
    const letter = polish[index];
    if (letter === "K" || letter === "A" || letter === "C") {
      top -= WORLDS;
      for (let x = top; x < top + WORLDS; x++) {
        const left = stack[x + WORLDS];
        stack[x] = letter === "K" ? left & stack[x] : (letter === "A" ? left : ~left) | stack[x];
      }
      if (letter === "C") everywhereAlong(leq, top);
    } else if (letter === "N") {
      negate(top);
      everywhereAlong(leq, top);
    } else if (letter === "L") {
      everywhereAlong(r, top);
      everywhereAlong(leq, top);
    } else if (letter === "M") {
      negate(top);
      everywhereAlong(r, top);
      negate(top);
    } else {
      top += WORLDS;
      const row = ATOMS.indexOf(letter) * WORLDS;
      for (let x = 0; x < WORLDS; x++) stack[top + x] = row >= 0 ? atoms[row + x] : letter === "T" ? -1 : 0;
    }
  }
  return (stack[0] & stack[1] & stack[2] & stack[3]) === -1;
}

function negate(top: number): void {
  for (let x = top; x < top + WORLDS; x++) stack[x] = ~stack[x];
}

/** Replaces a value by "it holds at every world that the relation reaches". */
function everywhereAlong(relation: Int32Array, top: number): void {
  const a = stack[top];
  const b = stack[top + 1];
  const c = stack[top + 2];
  const d = stack[top + 3];
  for (let x = 0, row = 0; x < WORLDS; x++, row += WORLDS) {
    stack[top + x] =
      (a | ~relation[row]) & (b | ~relation[row + 1]) & (c | ~relation[row + 2]) & (d | ~relation[row + 3]);
  }
}
