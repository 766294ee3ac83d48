/**
 * A quick guess at validity: a fixed stock of small models for each logic, evaluated 32 at a time, one to a bit. It only
 * steers the generator. Every verdict that reaches an exercise comes from the prover.
 */
import { Semantics } from "../../prover/check/semantics.js";
import type { Model } from "../../prover/syntax/model.js";
import { worldNames } from "../../prover/syntax/model.js";
import { Random } from "../core/random.js";
import { type TestLogic, TRIVIAL } from "./minimality.js";
import { randomFrameOf, withRandomValuation } from "./models.js";
import { ATOMS, type Polish } from "./prefix-notation.js";

const WORLDS = 4;
const BUNDLES = 32;
const VALUATIONS_OF_A_FRAME = 8;
const LONGEST = 64;

/** Thirty-two models. A relation has a word for each pair of worlds, and `atoms` one for each atom and world, then for ⊥. */
interface Bundle {
  readonly leq: Int32Array;
  readonly r: Int32Array;
  readonly atoms: Int32Array;
}

const LOOPS: Model = {
  worlds: worldNames(WORLDS),
  leq: [],
  r: worldNames(WORLDS).map((_, world) => [world, world]),
  valuation: new Map(),
};
const FALLIBLE = ATOMS.length * WORLDS;

function bundleOf(logic: TestLogic, random: Random): Bundle {
  const [leq, r, atoms] = [WORLDS, WORLDS, ATOMS.length + 1].map((rows) => new Int32Array(rows * WORLDS));
  for (let bit = 0; bit < 32; ) {
    const frame = logic === TRIVIAL ? LOOPS : randomFrameOf(logic, random, WORLDS, 9);
    const semantics = new Semantics(frame);
    for (const end = bit + VALUATIONS_OF_A_FRAME; bit < end; bit++) {
      for (let x = 0; x < WORLDS; x++) for (const y of semantics.upSet(x)) leq[x * WORLDS + y] |= 1 << bit;
      for (const [x, y] of frame.r) r[x * WORLDS + y] |= 1 << bit;
      for (const x of frame.fallible ?? []) atoms[FALLIBLE + x] |= 1 << bit;
      for (const [name, worlds] of withRandomValuation(frame, ATOMS, random).valuation) {
        for (const x of worlds) atoms[ATOMS.indexOf(name) * WORLDS + x] |= 1 << bit;
      }
    }
  }
  return { leq, r, atoms };
}

const stocks = new Map<TestLogic, Bundle[]>();

const [AND, OR, IMP, NOT, BOX, DIA, TOP, BOT, FIRST_ATOM] = [..."KACNLMTF", ATOMS[0]].map((letter) =>
  letter.charCodeAt(0),
);

/** The letters of the formula in hand, and the values of the subformulas read so far, a word for each world. */
const codes = new Uint8Array(LONGEST);
const stack = new Int32Array(LONGEST * WORLDS);

/** False means invalid. True means that no model in the stock refutes it. */
export function seemsValid(polish: Polish, logic: TestLogic, bundles = BUNDLES): boolean {
  const stock = stocks.get(logic) ?? [];
  if (stock.length === 0) stocks.set(logic, stock);
  for (let index = 0; index < polish.length; index++) codes[index] = polish.charCodeAt(index);
  for (let index = 0; index < bundles; index++) {
    stock[index] ??= bundleOf(logic, new Random("sieve", logic, index));
    if (!holdsThroughout(polish.length, stock[index])) return false;
  }
  return true;
}

/** This is where the generator spends its time, so the latest value stays in four variables, one for each world. */
function holdsThroughout(length: number, { leq, r, atoms }: Bundle): boolean {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let top = 0;
  for (let index = length - 1; index >= 0; index--) {
    const code = codes[index];
    if (code >= FIRST_ATOM || code === TOP || code === BOT) {
      stack[top++] = a;
      stack[top++] = b;
      stack[top++] = c;
      stack[top++] = d;
      const row = code >= FIRST_ATOM ? (code - FIRST_ATOM) * WORLDS : FALLIBLE;
      const always = code === TOP ? -1 : 0;
      a = atoms[row] | always;
      b = atoms[row + 1] | always;
      c = atoms[row + 2] | always;
      d = atoms[row + 3] | always;
      continue;
    }
    if (code === AND || code === OR || code === IMP) {
      d = joined(code, d, stack[--top]);
      c = joined(code, c, stack[--top]);
      b = joined(code, b, stack[--top]);
      a = joined(code, a, stack[--top]);
    }
    if (code === BOX || code === DIA) {
      // ◇ is "not everywhere not".
      const flip = code === DIA ? -1 : 0;
      const w = a ^ flip;
      const x = b ^ flip;
      const y = c ^ flip;
      const z = d ^ flip;
      a = everywhere(r, 0, w, x, y, z) ^ flip;
      b = everywhere(r, 1, w, x, y, z) ^ flip;
      c = everywhere(r, 2, w, x, y, z) ^ flip;
      d = everywhere(r, 3, w, x, y, z) ^ flip;
    }
    if (code !== AND && code !== OR) {
      const w = code === NOT ? ~a | atoms[FALLIBLE] : a;
      const x = code === NOT ? ~b | atoms[FALLIBLE + 1] : b;
      const y = code === NOT ? ~c | atoms[FALLIBLE + 2] : c;
      const z = code === NOT ? ~d | atoms[FALLIBLE + 3] : d;
      a = everywhere(leq, 0, w, x, y, z);
      b = everywhere(leq, 1, w, x, y, z);
      c = everywhere(leq, 2, w, x, y, z);
      d = everywhere(leq, 3, w, x, y, z);
    }
  }
  return (a & b & c & d) === -1;
}

function joined(code: number, left: number, right: number): number {
  return code === AND ? left & right : (code === OR ? left : ~left) | right;
}

/** Whether the value holds at every world that the relation reaches from this one. */
function everywhere(relation: Int32Array, world: number, a: number, b: number, c: number, d: number): number {
  const row = world * WORLDS;
  return (a | ~relation[row]) & (b | ~relation[row + 1]) & (c | ~relation[row + 2]) & (d | ~relation[row + 3]);
}
