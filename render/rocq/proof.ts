/** A labelled proof as a Rocq script: one line for each step. */
import { consequence } from "../../prover/argument/chase.js";
import { call, type Deep, run } from "../../prover/base/deep.js";
import { Trail } from "../../prover/base/trail.js";
import type { CheckedLabelled } from "../../prover/check/labelled.js";
import { type Effect, effectOf } from "../../prover/check/labelled-rules.js";
import { conditionOf, variablesOf } from "../../prover/logics/conditions.js";
import { type Logic, requires } from "../../prover/logics/logics.js";
import { abridge } from "../../prover/notation/print.js";
import {
  type Fact,
  type Inference,
  keyOf,
  type LabelledProof,
  type LabelledStep,
  link,
  proofsIn,
  refutationOf,
  stepsIn,
} from "../../prover/syntax/labelled.js";
import { conditionTerm, demandsOf, identifierOf } from "./semantics.js";
import { isFormula, type RocqTerms, statementOf, worldTerm, worldTerms } from "./terms.js";

/** The local ◇ rests on FC, which a logic may have only as a consequence. */
function derivedFC(logic: Logic, terms: RocqTerms): string {
  const { inferences, places } = consequence(logic, "FC");
  const { every, some } = variablesOf(conditionOf("FC"));
  const script = new Tactics(logic, terms, new Map());
  const given = conditionOf("FC").given.map(([from, relation, to]) => link(places[from], relation, places[to]));
  const names = [...every.map((name) => worldTerm(places[name])), ...script.learn(given)];
  for (const inference of inferences) script.infer(inference, 1)(0);
  const witness = `  exists ${worldTerm(places[some[0]])}. split; assumption.`;
  const lines = script.finish([`  intros F ${names.join(" ")}.`]);
  return [
    `Definition FC (M : model) := ${conditionTerm("FC")}.`,
    "Lemma FC_follows {M} : frame M -> FC M.",
    "Proof.",
    ...lines,
    witness,
    "Qed.",
  ].join("\n");
}

const LONGEST_COMMENT = 40;
const DEEPEST = 12;

function comment(facts: readonly Fact[]): string {
  const texts = facts.map((fact) =>
    "sign" in fact
      ? `${worldTerm(fact.world)} ${fact.sign} ${abridge(fact.formula, LONGEST_COMMENT)}`
      : `${worldTerm(fact.from)} ${fact.relation} ${worldTerm(fact.to)}`,
  );
  return `(* ${texts.join(", ").replace(/["*]/g, "?")} *)`;
}

/** Names the worlds and pairs of a term whose type is "there are worlds with these pairs". */
function unpacked(term: string, [world, ...worlds]: readonly string[], names: readonly string[]): string {
  const [name, ...others] = names;
  const rest = world ? names : others;
  const isLast = worlds.length === 0 && rest.length === 1;
  const packed = `after_${world ?? name}`;
  const goesOn = isLast ? `${rest[0]} => _` : `${packed} => ${unpacked(packed, worlds, rest)}`;
  return `${world ? "some" : "both"} ${term} (fun ${world ?? name} ${goesOn})`;
}

/** The tactics of one proof, in which M is the model and F says that its frame is one of the logic's. */
class Tactics {
  private readonly lines: string[] = [];
  private readonly names = new Trail<string, string>();
  private readonly demands = new Set<string>();
  private count = 0;

  constructor(
    private readonly logic: Logic,
    private readonly terms: RocqTerms,
    private readonly lemmas: ReadonlyMap<LabelledProof, string>,
  ) {}

  learn(facts: readonly Fact[]): string[] {
    return facts.map((fact) => {
      this.names.add(keyOf(fact), `h${++this.count}`);
      return `h${this.count}`;
    });
  }

  *prove(step: LabelledStep, depth: number): Deep<void> {
    const enter = this.infer(step, depth);
    for (const [index, next] of step.next.entries()) {
      const isInner = index < step.next.length - 1;
      enter(index);
      yield* call(this.prove(next, depth + Number(isInner)));
      if (isInner) this.say("}", depth);
    }
  }

  /** Writes an inference, and gives the way into each of its cases. */
  infer(step: Inference, depth: number): (index: number) => void {
    const { uses, cases, fresh } = effectOf(step);
    const term = this.termOf(
      step,
      uses.map((fact) => this.names.get(keyOf(fact)) as string),
    );
    const size = this.names.size;
    if (cases.length === 0) this.say(`exact (${term}).`, depth);
    if (cases.length > 1 && step.rule === "frame") return this.inCases(term, cases, fresh, depth);
    if (cases.length > 1) this.say(`apply (${term}); intro h${++this.count}.`, depth);
    const caseName = `h${this.count}`;
    return (index) => {
      this.names.undo(size);
      const facts = cases[index];
      if (cases.length > 1) {
        this.names.add(keyOf(facts[0]), caseName);
        this.say(`${index === 0 ? "{ " : ""}${comment(facts)}`, depth);
      } else if (step.rule === "equal") {
        for (const [side, fact] of facts.entries()) {
          if (this.names.has(keyOf(fact))) continue;
          const [equation, source] = term.split(" ");
          const [name] = this.learn([fact]);
          this.say(
            `pose proof ${source} as ${name}; rewrite ${side === 0 ? "<- " : ""}${equation} in ${name}. ${comment([fact])}`,
            depth,
          );
        }
      } else {
        const [worlds, names] = [fresh.map(worldTerm), this.learn(facts)];
        let tactic = `apply (${term}); intros ${[...worlds, ...names].join(" ")}`;
        if (worlds.length + names.length === 1) tactic = `pose proof (${term}) as ${names[0]}`;
        else if (!("formula" in step)) tactic = `refine (${unpacked(`(${term})`, worlds, names)})`;
        this.say(`${tactic}. ${comment(facts)}`, depth);
      }
    };
  }

  /** A frame condition with several cases, whose term says "there are worlds with these pairs, or those". */
  private inCases(
    term: string,
    cases: Effect["cases"],
    fresh: readonly number[],
    depth: number,
  ): (index: number) => void {
    const size = this.names.size;
    const names = cases.map((facts) => facts.map(() => `h${++this.count}`));
    const nested = (parts: readonly string[], joint: string): string =>
      parts.reduceRight((rest, part) => `[${part}${joint}${rest}]`);
    const alternatives = nested(
      names.map((each) => nested(each, " ")),
      " | ",
    );
    this.say(`destruct (${term}) as ${nested([...fresh.map(worldTerm), alternatives], " ")}.`, depth);
    return (index) => {
      this.names.undo(size);
      for (const [place, fact] of cases[index].entries()) this.names.add(keyOf(fact), names[index][place]);
      this.say(`${index < cases.length - 1 ? "{ " : ""}${comment(cases[index])}`, depth);
    };
  }

  /** Only the conditions that the steps use are taken out of F. */
  finish(opening: readonly string[]): string[] {
    const taken = [...this.demands].map((name) => {
      const reason = demandsOf(this.logic).includes(name) ? "(unfold frame in F; tauto)" : `exact (${name}_follows F)`;
      return `  assert (by_${name} : ${name} M) by ${reason}.`;
    });
    return [...opening, ...taken, ...this.lines];
  }

  private say(text: string, depth: number): void {
    this.lines.push("  ".repeat(Math.min(depth, DEEPEST)) + text);
  }

  private by(demand: string): string {
    this.demands.add(demand);
    return `by_${demand}`;
  }

  private termOf(step: Inference, uses: readonly string[]): string {
    const worlds = step.worlds.map(worldTerm);
    const [x] = worlds;
    const applied = (...head: string[]): string => [...head, ...uses].join(" ");
    switch (step.rule) {
      case "clash":
        return `${uses[1]} ${uses[0]}`;
      case "botL":
        return applied(this.by("infallible"), x);
      case "topR":
        return `${uses[0]} I`;
      case "diaR":
        return applied("diaR", this.by("FC"));
      case "fallible":
        return applied(`everything (${this.terms.formula(step.formula)})`, x);
      case "cut":
        return `cases (${x} ⊩ ${this.terms.formula(step.formula)})`;
      case "refl":
        return `conj (leq_refl M ${x}) (eq_refl ${x})`;
      case "trans":
        return applied("leq_trans M", ...worlds);
      case "equal":
        return applied();
      case "frame":
        return applied(
          this.by(identifierOf(step.condition, this.logic)),
          ...worlds.slice(0, worlds.length - effectOf(step).fresh.length),
        );
      case "lemma":
        return applied(`${this.lemmas.get(step.lemma)} M F`, ...worlds);
      default:
        return applied(step.rule);
    }
  }
}

/** The lemmas, and then the theorem `verdict`. */
export function proofScript({ proof: root, goal, logic }: CheckedLabelled, terms: RocqTerms): string {
  const lemmas = new Map(proofsIn(root).map((proof, index) => [proof, `lemma${index + 1}`]));
  const scripts = [...lemmas].map(([proof, name]) => {
    const { worlds, assumptions } = proof === root ? refutationOf(goal) : proof;
    const tactics = new Tactics(logic, terms, lemmas);
    const hypotheses = tactics.learn(assumptions).join(" ");
    run(tactics.prove(proof.first, 1));
    const head =
      proof === root ? `Theorem verdict : ${statementOf(goal)}.` : `Lemma ${name} : ${terms.impossibility(proof)}.`;
    const denial = proof === root && isFormula(goal) ? ". apply NNPP; intro" : "";
    const opening = `  intros M F ${worldTerms(worlds)}${denial} ${hypotheses}.`;
    return terms.after([head, "Proof.", ...tactics.finish([opening]), "Qed."].join("\n"));
  });
  const isLocal = [...lemmas.keys()].some((proof) => stepsIn(proof).some(({ rule }) => rule === "diaR"));
  return [...(isLocal && !requires(logic, "FC") ? [derivedFC(logic, terms)] : []), ...scripts].join("\n\n");
}
