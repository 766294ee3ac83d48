/** Which world each block of a saturated sequent is, and whether a model on those worlds bears the sequent out. */

import { Semantics } from "../../../prover/check/semantics.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { show } from "../../../prover/notation/print.js";
import { setKey } from "../../../prover/paper/inclusion.js";
import { blockNames } from "../../../prover/paper/model.js";
import type { Edge, Model } from "../../../prover/syntax/model.js";
import type { Sequent } from "../../../prover/syntax/sequent.js";
import { explainForcing } from "../../../render/explain/explain.js";
import { truthWords } from "../../../render/text/truth.js";
import { type Fault, notAModel } from "../shared/faults.js";

/** Equal blocks are one world, as in the paper. */
export class Reading {
  readonly names: ReturnType<typeof blockNames>;
  readonly worlds: readonly string[];

  constructor(readonly sequent: Sequent) {
    this.names = blockNames(sequent).map((place) => ({ ...place, name: place.name.replace("S", "w") }));
    this.worlds = [...new Set(this.names.map(({ name }) => name))];
  }

  worldOf(part: Sequent): number {
    return this.worlds.indexOf(this.names.find(({ sequent }) => setKey(sequent) === setKey(part))?.name ?? "");
  }

  /** The pairs that the brackets show. */
  private shown(kind: "imp" | "modal"): Edge[] {
    return distinct(
      this.names.flatMap(({ sequent }) =>
        sequent.blocks.flatMap((inner): Edge[] =>
          inner.kind === kind ? [[this.worldOf(sequent), this.worldOf(inner)]] : [],
        ),
      ),
    );
  }

  /** What the brackets alone give of a model. */
  bare(model: Model): Model {
    return { ...model, leq: this.shown("imp"), r: this.shown("modal") };
  }

  /** The pairs of a model that the brackets do not show. */
  hidden({ worlds, leq, r }: Model): string[] {
    const beyond = (edges: readonly Edge[], kind: "imp" | "modal", sign: string): string[] =>
      edges
        .filter((edge) => !this.shown(kind).some((other) => `${other}` === `${edge}`))
        .map(([x, y]) => `${worlds[x]} ${sign} ${worlds[y]}`);
    return [...beyond(leq, "imp", "≤"), ...beyond(r, "modal", "R")];
  }

  /** The first way in which a model on these worlds is not one of the sequent. */
  faultIn(model: Model, logic: Logic): Fault | undefined {
    const semantics = new Semantics(model);
    const { worlds } = this;
    const { classical, forced } = truthWords(logic);
    const unordered = this.shown("imp").find(([x, y]) => !semantics.leq(x, y));
    const unseen = this.shown("modal").find(([x, y]) => !semantics.sees(x, y));
    const [x, y] = (unordered ?? unseen ?? []).map((world) => worlds[world]);
    const [brackets, relation] = unordered ? ["⟨⟩", "≤"] : ["[ ]", "R"];
    if (x) {
      const why = `${y} ${classical ? `stands in ${brackets} inside` : `is a ${brackets} block of`} ${x}, so ${x} ${relation} ${y}. Your model lacks that.`;
      return {
        mistake: `a ${brackets} ${classical ? "pair" : "block"} is not in ${relation}`,
        feedback: () => [why, { model, logic }],
      };
    }
    const fault = notAModel(model, logic);
    if (fault) return fault;
    const claims = this.names.flatMap(({ sequent, name }) =>
      (["left", "right"] as const).flatMap((side) => sequent[side].map((formula) => ({ name, side, formula }))),
    );
    const [broken] = claims
      .filter(({ name, side, formula }) => semantics.forces(worlds.indexOf(name), formula) !== (side === "left"))
      .sort((a, b) => a.formula.size - b.formula.size);
    if (!broken) return undefined;
    const { name, side, formula } = broken;
    return {
      mistake: side === "left" ? `a left side is not ${forced}` : `a right side is ${forced}`,
      feedback: () => [
        `${show(formula)} is on the ${side} in ${name}, so ${name} must ${side === "left" ? "" : "not "}${classical ? "satisfy" : "force"} it.`,
        ...explainForcing(model, worlds.indexOf(name), formula, logic),
        { model, forcing: formula, logic },
      ],
    };
  }
}

/** With each world at its place among these. */
export function moved(model: Model, places: readonly number[], worlds: readonly string[]): Model {
  const edges = (pairs: readonly Edge[]): Edge[] => distinct(pairs.map(([x, y]) => [places[x], places[y]]));
  const set = (members: readonly number[]): number[] => [...new Set(members.map((world) => places[world]))].sort();
  const valuation = [...model.valuation].map(([name, members]) => [name, set(members)] as const);
  return {
    worlds,
    leq: edges(model.leq).filter(([x, y]) => x !== y),
    r: edges(model.r),
    valuation: new Map(valuation.sort()),
    ...(model.fallible && { fallible: set(model.fallible) }),
  };
}

function distinct(edges: readonly Edge[]): Edge[] {
  return [...new Map(edges.map((edge) => [`${edge}`, edge])).values()].sort();
}
