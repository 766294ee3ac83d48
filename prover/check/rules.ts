/** Trusted: the rules of the calculi, each as a function from its conclusion to its premises. */
import { call, type Deep, run } from "../deep.js";
import { type Application, RULE_NAMES, type Rule } from "../derivation.js";
import type { Checked } from "../errors.js";
import { type Binary, bot, type Formula, type Modal, top } from "../formula.js";
import { guarantees, type Logic, requires } from "../logics.js";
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
} from "../sequent.js";

const SHARED: Rule[] = ["botL", "topR", "id", "andL", "andR", "orL", "orR", "impL", "boxL", "diaL", "diaR"];
const INTUITIONISTIC: Rule[] = ["impR", "impRKnown", "trans", "interForward"];

/** The rules of a logic's calculus, as students meet it. */
export function classroomRules(logic: Logic): Rule[] {
  if (logic === "K") return [...SHARED, "impRClassical", "boxR"];
  if (!guarantees(logic, "FC")) {
    const needsFC: Rule[] = ["diaL", "diaR", "interForward"];
    return [...SHARED, ...INTUITIONISTIC, "boxRGlobal" as const].filter((rule) => !needsFC.includes(rule));
  }
  const rules = [...SHARED, ...INTUITIONISTIC];
  if (requires(logic, "DC")) rules.push("boxR", "interDown", "conf");
  else rules.push("boxRGlobal");
  if (requires(logic, "BC")) rules.push("interBack");
  if (requires(logic, "serial")) rules.push("D");
  if (requires(logic, "reflexive")) rules.push("TBox", "TDia");
  if (requires(logic, "transitive")) rules.push("fourBox", "fourDia");
  return rules;
}

/** Sound rules that only make search faster. K's frames are confluent, so it may use (conf) to fill a block at once. */
export function speedRules(logic: Logic): Rule[] {
  if (logic === "K") return ["idAny", "cut", "conf"];
  return requires(logic, "BC") && requires(logic, "FC") ? ["idAny", "cut", "lift"] : ["idAny", "cut"];
}

class Misapplied extends Error {}

function need(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Misapplied(what);
}

/**
 * The premises of a rule other than (cut), or why it does not apply. They are those of the paper's Figure 1 or, if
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
    const premises = localPremises(here, application, logic, cumulative);
    return { ok: true, value: premises.map((premise) => replaceAt(conclusion, application.at, premise)) };
  } catch (error) {
    if (!(error instanceof Misapplied)) throw error;
    return { ok: false, fault: `(${RULE_NAMES[application.rule]}) needs ${error.message}` };
  }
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
      const transitive = requires(logic, "transitive");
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
    case "cut":
      throw new Misapplied("its premises to be given");
  }
}

/** What a sequent says of every R-successor: the top level of S°. */
function oneStepOn({ left, right }: Sequent, transitive: boolean): Sequent {
  const step = (formulas: readonly Formula[], kind: Modal["kind"]): Formula[] =>
    formulas.flatMap((formula) => (formula.kind !== kind ? [] : transitive ? [formula.body, formula] : [formula.body]));
  return extend(sequent(), { left: step(left, "box"), right: step(right, "dia") });
}

/** A block, the path to it, and how much of that path has been walked. */
interface Merge {
  readonly path: Path;
  readonly depth: number;
  readonly merged: Sequent;
}

/** The tree of one kind of block, each part replaced by its `image`, with a block merged into the copy of its holder. */
function* copyTree(
  source: Sequent,
  kind: Block["kind"],
  image: (part: Sequent) => Sequent,
  merge?: Merge,
): Deep<Sequent> {
  const blocks: Block[] = [];
  for (const [index, inner] of source.blocks.entries()) {
    if (inner.kind !== kind) continue;
    const onward = merge?.path[merge.depth] === index ? { ...merge, depth: merge.depth + 1 } : undefined;
    blocks.push(block(kind, yield* call(copyTree(inner, kind, image, onward))));
  }
  const copy = extend(image(source), { blocks });
  return merge && merge.depth === merge.path.length - 1 ? extend(copy, merge.merged) : copy;
}
