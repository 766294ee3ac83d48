/** Trusted: the rules of the calculi, each as a function from its conclusion to its premises. */
import { run } from "../base/deep.js";
import type { Checked } from "../base/errors.js";
import { guarantees, type Logic } from "../logics/logics.js";
import { type Application, RULE_NAMES, type Rule } from "../syntax/derivation.js";
import { type Binary, bot, type Formula, type Modal, top } from "../syntax/formula.js";
import {
  type Block,
  block,
  extend,
  flat,
  isSubset,
  type Path,
  replaceAt,
  type Sequent,
  type Side,
  sequent,
  sequentAt,
  sharp,
} from "../syntax/sequent.js";
import { copyTree, oneStepOn } from "./copies.js";

export { classroomRules, speedRules } from "./calculi.js";

class Misapplied extends Error {}

function need(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Misapplied(what);
}

/**
 * The premises of a rule other than (cut) and (labelled), or why it does not apply. They are those of the paper's Figure 1 or, if
 * `cumulative`, those of its cumulative calculus, which keep the principal formula. New blocks come last.
 */
export function premisesOf(
  conclusion: Sequent,
  application: Application,
  logic: Logic,
  cumulative = false,
): Checked<Sequent[], string> {
  try {
    const here = sequentAt(conclusion, application.at);
    need(here, "a place that is in the sequent");
    if (application.rule in PROPAGATING) return { ok: true, value: [propagated(conclusion, here, application)] };
    const premises = localPremises(here, application, logic, cumulative);
    return { ok: true, value: premises.map((premise) => replaceAt(conclusion, application.at, premise)) };
  } catch (error) {
    if (!(error instanceof Misapplied)) throw error;
    return { ok: false, fault: `(${RULE_NAMES[application.rule]}) needs ${error.message}` };
  }
}

/** The rules that carry □A on the left, or ◇A on the right, out of a [ ] block. */
const PROPAGATING: Readonly<Partial<Record<Rule, Modal["kind"]>>> = {
  bBox: "box",
  bDia: "dia",
  fiveBox: "box",
  fiveDia: "dia",
};

/** Where a B rule or a 5 rule may lead from a [ ] block: to its holder, or to any other place in its tree of [ ]. */
export function targetsOf(conclusion: Sequent, rule: Rule, at: Path): Path[] {
  let top = at;
  while (sequentAt(conclusion, top.slice(0, -1))?.blocks[top[top.length - 1]]?.kind === "modal") top = top.slice(0, -1);
  if (!(rule in PROPAGATING) || top === at) return [];
  if (rule === "bBox" || rule === "bDia") return [at.slice(0, -1)];
  const tree = [top];
  for (const path of tree) {
    for (const [index, { kind }] of (sequentAt(conclusion, path) as Sequent).blocks.entries()) {
      if (kind === "modal") tree.push([...path, index]);
    }
  }
  return tree.filter((path) => `${path}` !== `${at}`);
}

function propagated(conclusion: Sequent, here: Sequent, { rule, at, principal, to }: Application): Sequent {
  const [main] = principal;
  const kind = PROPAGATING[rule] as Modal["kind"];
  const side = kind === "box" ? "left" : "right";
  need(principal.length === 1 && main.kind === kind && here[side].includes(main), `${SHAPES[kind]} on the ${side}`);
  const targets = targetsOf(conclusion, rule, at);
  need(targets.length > 0, "its formula to be in a [ ] block");
  const whole = rule === "fiveBox" || rule === "fiveDia";
  const target = targets.find((path) => to && `${path}` === `${to}`);
  need(target, whole ? "another place in the same tree of [ ] blocks" : "the sequent that holds the block");
  const added = { [side]: [whole ? main : main.body] };
  return replaceAt(conclusion, target, extend(sequentAt(conclusion, target) as Sequent, added));
}

const SHAPES = { and: "A ∧ B", or: "A ∨ B", imp: "A ⊃ B", box: "□A", dia: "◇A" } as const;

function localPremises(here: Sequent, application: Application, logic: Logic, cumulative: boolean): Sequent[] {
  const { rule, principal, from = [], into = -1 } = application;
  const [main] = principal;

  function find(side: Side, kind: Binary["kind"]): Binary;
  function find(side: Side, kind: Modal["kind"]): Modal;
  function find(side: Side, kind: keyof typeof SHAPES): Formula {
    need(principal.length === 1 && main.kind === kind && here[side].includes(main), `${SHAPES[kind]} on the ${side}`);
    return main;
  }
  /** The sequent without the principal formula, and with `more`. */
  const trade = (side: Side, more: Partial<Sequent>): Sequent =>
    extend(cumulative ? here : { ...here, [side]: here[side].filter((formula) => formula !== main) }, more);
  const addTo = (kind: Block["kind"], more: Partial<Sequent>): Sequent => {
    need(here.blocks[into]?.kind === kind, `${kind === "imp" ? "an implication" : "a modal"} block to add to`);
    return replaceAt(here, [into], extend(here.blocks[into], more));
  };
  const source = (kinds: Block["kind"][], what: string): Sequent => {
    let inner = here;
    need(from.length === kinds.length, what);
    for (const [depth, index] of from.entries()) {
      need(inner.blocks[index]?.kind === kinds[depth], what);
      inner = inner.blocks[index];
    }
    return inner;
  };
  const above = (inner: Sequent): Partial<Sequent> => ({ blocks: [block("imp", inner)] });
  const next = (inner: Sequent): Partial<Sequent> => ({ blocks: [block("modal", inner)] });

  switch (rule) {
    case "botL":
      need(here.left.includes(bot), "⊥ on the left");
      return [];
    case "topR":
      need(here.right.includes(top), "⊤ on the right");
      return [];
    case "id":
    case "idAny":
      need(here.left.includes(main) && here.right.includes(main), "the same formula on both sides");
      need(rule === "idAny" || main.kind === "atom", "an atom");
      return [];
    case "andL": {
      const { left, right } = find("left", "and");
      return [trade("left", { left: [left, right] })];
    }
    case "andR": {
      const { left, right } = find("right", "and");
      return [trade("right", { right: [left] }), trade("right", { right: [right] })];
    }
    case "orL": {
      const { left, right } = find("left", "or");
      return [trade("left", { left: [left] }), trade("left", { left: [right] })];
    }
    case "orR": {
      const { left, right } = find("right", "or");
      return [trade("right", { right: [left, right] })];
    }
    case "impL": {
      const { left, right } = find("left", "imp");
      return [extend(here, { right: [left] }), trade("left", { left: [right] })];
    }
    case "impR": {
      const { left, right } = find("right", "imp");
      return [trade("right", above(sequent([left], [right])))];
    }
    case "impRKnown": {
      const { left, right } = find("right", "imp");
      need(here.left.includes(left), "the antecedent on the left already");
      return [trade("right", { right: [right] })];
    }
    case "impRClassical": {
      const { left, right } = find("right", "imp");
      return [trade("right", { left: [left], right: [right] })];
    }
    case "boxL":
      return [addTo("modal", { left: [find("left", "box").body] })];
    case "boxR":
      return [trade("right", next(sequent([], [find("right", "box").body])))];
    case "boxRGlobal":
      return [trade("right", above(extend(sequent(), next(sequent([], [find("right", "box").body])))))];
    case "diaL":
      return [trade("left", next(sequent([find("left", "dia").body])))];
    case "diaR":
      return [addTo("modal", { right: [find("right", "dia").body] })];
    case "diaRGlobal": {
      const [failing, holding] = principal;
      need(principal.length === 2 && failing.kind === "dia" && here.right.includes(failing), "◇A on the right");
      need(holding.kind === "dia" && here.left.includes(holding), "◇B on the left");
      const right = guarantees(logic, "transitive") ? [failing.body, failing] : [failing.body];
      return [trade("right", above(extend(sequent(), next(sequent([holding.body], right)))))];
    }
    case "trans":
      need(isSubset(principal, here.left), "formulas that are on the left");
      return [addTo("imp", { left: principal })];
    case "interForward":
      return [addTo("imp", next(flat(source(["modal"], "a modal block to copy"))))];
    case "interDown":
      return [extend(here, next(sharp(source(["imp", "modal"], "a modal block inside an implication block"))))];
    case "interBack": {
      const inner = source(["modal", "imp"], "an implication block inside a modal block");
      return [extend(here, above(extend(sequent(), next(inner))))];
    }
    case "conf": {
      const merged = source(
        [...from.slice(1).map(() => "imp" as const), "modal"],
        "a [] block reached through ⟨⟩ alone",
      );
      const transitive = guarantees(logic, "transitive");
      return [
        extend(
          here,
          next(run(copyTree(here, "imp", (part) => oneStepOn(part, transitive), { path: from, depth: 0, merged }))),
        ),
      ];
    }
    // The mirror image of (conf): (trans), (inter→) and (inter←) all the way down from a ⟨⟩ block, in one step.
    case "lift": {
      const merged = source(
        [...from.slice(1).map(() => "modal" as const), "imp"],
        "a ⟨⟩ block reached through [] alone",
      );
      return [
        extend(
          here,
          above(run(copyTree(here, "modal", ({ left }) => sequent(left), { path: from, depth: 0, merged }))),
        ),
      ];
    }
    case "D":
      return [extend(here, next(sequent()))];
    case "TBox":
      return [extend(here, { left: [find("left", "box").body] })];
    case "TDia":
      return [extend(here, { right: [find("right", "dia").body] })];
    case "fourBox":
      return [addTo("modal", { left: [find("left", "box")] })];
    case "fourDia":
      return [addTo("modal", { right: [find("right", "dia")] })];
    default:
      throw new Misapplied("its premises to be given");
  }
}
