/** Kripke models as text: short and forgiving to type, and printed in a form that reads back the same. */
import { InputError } from "../base/errors.js";
import type { Logic } from "../logics/logics.js";
import type { Edge, Model } from "../syntax/model.js";
import { ModelBuilder, type ModelLimits } from "./model/builder.js";
import { Cursor } from "./model/cursor.js";
import { isJson, readJson } from "./model/json.js";
import { readStatements } from "./model/statements.js";
import { refuseLong, Source } from "./source.js";

export type { ModelLimits };

export const MODEL_LIMITS: ModelLimits = { characters: 4000, worlds: 64, pairs: 512 };

export interface ModelReading {
  /** What was typed: R and the valuation are not closed or repaired, and no condition is checked. */
  readonly model: Model;
  readonly root?: number;
  /** Sentences for the user, on each choice that was made between two likely readings. */
  readonly notes: string[];
  /** Whether the author may have meant another model, as with a stray world or a foreign atom. The notes say why. */
  readonly guessed: boolean;
}

export interface ModelOptions {
  /** The atoms of the formula that goes with the model. They tell `p: a` from `a: p`, and show up slips. */
  readonly atoms?: readonly string[];
  readonly limits?: ModelLimits;
  /** The logic that it is meant for. In IPL a lone relation is the order, and in S5 no relation is the universal one. */
  readonly logic?: Logic;
}

/** Reads text such as `a <= b; a R c; p: b, c`, or the JSON that the command line prints. Throws an `InputError`. */
export function parseModel(text: string, { atoms, limits = MODEL_LIMITS, logic }: ModelOptions = {}): ModelReading {
  refuseLong(text, limits.characters, "model");
  const row = rowOfTable(text, atoms ?? []);
  const source = new Source(row ? `W = {w0}; w0: ${row}` : text);
  if (row) source.note("This was read as truth values at one world.");
  const builder = new ModelBuilder(source, limits, atoms, logic);
  if (isJson(source)) readJson(source, builder);
  else readStatements(new Cursor(source, builder));
  const { model, root } = builder.finish();
  if (model.worlds.length === 0) {
    throw new InputError(`Expected a model, but there is no world. Type one such as: ${builder.example}`);
  }
  return { model, root, notes: source.notes, guessed: source.notes.length > 0 };
}

/** `p = 0, q = 1` gives truth values at one world, and not the worlds 0 and 1. */
function rowOfTable(text: string, atoms: readonly string[]): string | undefined {
  const cell = /(?:[Vv]\()?(?<![\p{L}\d_'])([\p{L}\d_']+)\)? ?= ?(0|1|true|false)\b/gu;
  const cells = [...text.matchAll(cell)];
  const isRow = cells.every(([, name]) => atoms.includes(name)) && /^[\s,;.]*$/.test(text.replace(cell, ""));
  return cells.length > 0 && isRow ? cells.map(([, name, value]) => `${name}=${value}`).join(", ") : undefined;
}

/** On one line, such as `W = {w0, w1}; w0 ≤ w1; w1 R w1; V(p) = {w1}; root = w0`. */
export function showModel({ worlds, leq, r, valuation, fallible = [] }: Model, root?: number): string {
  const set = (members: readonly number[]): string => `{${members.map((world) => worlds[world]).join(", ")}}`;
  const pairs = (edges: readonly Edge[], relation: string): string[] =>
    edges.map(([from, to]) => `${worlds[from]} ${relation} ${worlds[to]}`);
  return [
    `W = ${set([...worlds.keys()])}`,
    ...pairs(leq, "≤"),
    ...pairs(r, "R"),
    ...[...valuation].map(([atom, holders]) => `V(${atom}) = ${set(holders)}`),
    ...(fallible.length > 0 ? [`fallible = ${set(fallible)}`] : []),
    ...(root === undefined ? [] : [`root = ${worlds[root]}`]),
  ].join("; ");
}
