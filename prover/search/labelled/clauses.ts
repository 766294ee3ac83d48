/** The forcing clauses that need no choice, applied to a branch of a labelled proof. */

import { definitionOf, guarantees, type Logic, requires } from "../../logics/logics.js";
import { bot, box, dia, type Formula, partsOf } from "../../syntax/formula.js";
import { type Claim, type Fact, type FormulaRule, forced, type Link, refuted, seesNo } from "../../syntax/labelled.js";
import { type Demand, type Split, STRIDE } from "./agenda.js";
import { isStep } from "./frames.js";
import type { Drawn, Entry, Store } from "./store.js";

export class Clauses {
  private readonly localDiamond: boolean;

  constructor(
    private readonly store: Store,
    private readonly logic: Logic,
    private readonly demand: (demand: Demand) => void,
    private readonly split: (split: Split) => void,
  ) {
    this.localDiamond = guarantees(logic, "FC");
  }

  /** The inference that ends the branch, if this claim brings one. */
  contradiction({ world, sign, formula }: Claim): Drawn | undefined {
    const { claims } = this.store.worlds[world];
    if (sign === "sees no") return undefined;
    if (claims[sign === "⊩" ? "⊮" : "⊩"].has(formula)) return this.draw("clash", formula, world);
    if (sign === "⊮") return formula.kind === "top" ? this.draw("topR", formula, world) : undefined;
    return formula === bot && !definitionOf(this.logic).fallible ? this.draw("botL", formula, world) : undefined;
  }

  onClaim(claim: Claim): void {
    const { store } = this;
    const { world: x, sign, formula } = claim;
    if (this.ruleAlongR(claim)) for (const y of store.related(x, "R")) this.passAlongR(claim, y);
    if (sign === "⊩") {
      for (const entry of [...store.worlds[x].to["≤"].values()]) {
        if (isStep(entry) && store.isLive(entry.fact.to)) this.passUp(formula, x, entry.fact.to);
      }
    }
    if (store.find(forced(x, bot))) this.makeFallible(x);
    if (sign === "sees no") return;
    const [a, b] = partsOf(formula);
    const holds = sign === "⊩";
    if (formula.kind === (holds ? "and" : "or")) this.draw(holds ? "andL" : "orR", formula, x);
    else if (formula.kind === "and") this.splitOn("andR", claim, refuted(x, a), refuted(x, b));
    else if (formula.kind === "or") this.splitOn("orL", claim, forced(x, a), forced(x, b));
    else if (formula.kind === "imp" && holds) this.splitOn("impL", claim, refuted(x, a), forced(x, b));
    else if (formula.kind === "imp" || ("body" in formula && !this.ruleAlongR(claim))) {
      const distance = store.worlds[x].distance + STRIDE.witness;
      const known = formula.kind === "imp" && store.find(forced(x, a));
      this.demand({ distance: known ? 0 : distance, worlds: [x], meet: () => this.witness(claim, distance) });
    }
  }

  onLink(entry: Entry<Link>): void {
    const { from, relation, to } = entry.fact;
    const { claims } = this.store.worlds[from];
    if (relation === "R") {
      const all = Object.values(claims).flatMap((map) => [...map.values()]);
      this.store.budget.spend(all.length >> 1);
      for (const { fact } of all) this.passAlongR(fact, to);
    } else if (relation === "≤" && isStep(entry)) {
      for (const formula of claims["⊩"].keys()) this.passUp(formula, from, to);
    }
  }

  private splitOn(rule: FormulaRule, { world, formula }: Claim, ...claims: Claim[]): void {
    const worlds = [world];
    const isMet = (): boolean => claims.some((fact) => this.store.find(fact));
    this.split({ worlds, claims, count: 2, isMet, inference: () => ({ rule, formula, worlds }) });
  }

  private ruleAlongR({ sign, formula }: Claim): FormulaRule | undefined {
    if (sign === "sees no") return "unseen";
    if (sign === "⊩") return formula.kind === "box" ? "boxL" : undefined;
    return formula.kind === "dia" && this.localDiamond ? "diaR" : undefined;
  }

  private passAlongR(claim: Claim, to: number): void {
    const rule = this.ruleAlongR(claim);
    if (rule) this.draw(rule, claim.formula, claim.world, to);
  }

  private passUp(formula: Formula, from: number, to: number): void {
    if (!this.store.find(forced(to, formula))) this.draw("up", formula, from, to);
  }

  /** A fallible world forces whatever is denied of it, and its □⊥ makes the worlds that it sees fallible. */
  private makeFallible(x: number): void {
    const { claims } = this.store.worlds[x];
    const denied = [...claims["⊮"].keys(), ...[...claims["sees no"].keys()].map(dia)];
    for (const formula of [...denied, box(bot)]) this.draw("fallible", formula, x);
  }

  /** Introduces the world that a claim speaks of, unless there is one. */
  private witness({ world: x, sign, formula }: Claim, distance: number): boolean {
    const { store } = this;
    const [a, b] = partsOf(formula);
    const y = store.worlds.length;
    const has = (fact: Fact): boolean => store.find(fact) !== undefined;
    const above = (test: (world: number) => boolean): boolean => store.related(x, "≤").some(test);
    const sees = (world: number, as: typeof forced): boolean => store.related(world, "R").some((z) => has(as(z, a)));
    const open = (rule: FormulaRule, ...worlds: number[]): Drawn => store.draw({ rule, formula, worlds }, distance);
    if (formula.kind === "imp") {
      if (above((world) => has(forced(world, a)) && has(refuted(world, b)))) return false;
      open("impR", x, y);
      // Where the antecedent holds already, x itself will do.
      if (has(forced(x, a))) {
        this.draw("down", b, y, x);
        store.retire(y);
      }
    } else if (formula.kind === "box") {
      if (above((world) => sees(world, refuted))) return false;
      open("boxR", x, y, y + 1);
      // By DC a successor of x itself will do, which spares the search a greater world and all that it would need.
      if (requires(this.logic, "DC")) {
        store.draw({ rule: "frame", condition: "DC", worlds: [x, y, y + 1, y + 2] }, distance);
        this.draw("down", a, y + 1, y + 2);
        store.retire(y);
        store.retire(y + 1);
      }
    } else {
      if (sign === "⊩" ? sees(x, forced) : above((world) => has(seesNo(world, a)))) return false;
      open(sign === "⊩" ? "diaL" : "diaRGlobal", x, y);
    }
    return true;
  }

  private draw(rule: FormulaRule, formula: Formula, ...worlds: number[]): Drawn {
    return this.store.draw({ rule, formula, worlds });
  }
}
