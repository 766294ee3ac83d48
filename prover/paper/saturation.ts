/** The saturation conditions of the cumulative calculus. A rule is due, and not redundant, where its condition fails. */
import { classroomRules } from "../check/rules.js";
import type { Logic } from "../logics/logics.js";
import type { Application, Rule } from "../syntax/derivation.js";
import { type Binary, bot, type Formula, type Modal, top } from "../syntax/formula.js";
import { type Path, placesIn, type Sequent, type Side } from "../syntax/sequent.js";
import { blocksOf, modalBlocks, structurallyIncluded } from "./inclusion.js";

/** An application to the top level of a sequent, of a rule that goes without saying. */
type Use = Pick<Application, "principal" | "from" | "into">;
type Failures = (S: Sequent) => Use[];

const has = (S: Sequent, side: Side, A: Formula): boolean => S[side].includes(A);

const binaries = (formulas: readonly Formula[], kind: Binary["kind"]): Binary[] =>
  formulas.filter((formula): formula is Binary => formula.kind === kind);

const modals = (formulas: readonly Formula[], kind: Modal["kind"]): Modal[] =>
  formulas.filter((formula): formula is Modal => formula.kind === kind);

/** "If A ∘ B is on this side of S, then …" */
function ifBinary(side: Side, kind: Binary["kind"], then: (S: Sequent, A: Formula, B: Formula) => boolean): Failures {
  return (S) =>
    binaries(S[side], kind).flatMap((main) => (then(S, main.left, main.right) ? [] : { principal: [main] }));
}

/** "If □A, or ◇A, is on this side of S, then …" */
function ifModal(side: Side, kind: Modal["kind"], then: (S: Sequent, A: Formula) => boolean): Failures {
  return (S) => modals(S[side], kind).flatMap((main) => (then(S, main.body) ? [] : { principal: [main] }));
}

/** "If □A, or ◇A, is on this side of S, then A is on that side of every modal block." */
function inEveryModalBlock(side: Side, kind: Modal["kind"]): Failures {
  return (S) =>
    modals(S[side], kind).flatMap((main) =>
      blocksOf(S, "modal").flatMap(([into, T]) => (has(T, side, main.body) ? [] : { principal: [main], into })),
    );
}

const hasWitness = (S: Sequent, A: Formula, B: Formula): boolean =>
  blocksOf(S, "imp").some(([, T]) => has(T, "left", A) && has(T, "right", B));

const CONDITIONS = {
  andL: ifBinary("left", "and", (S, A, B) => has(S, "left", A) && has(S, "left", B)),
  andR: ifBinary("right", "and", (S, A, B) => has(S, "right", A) || has(S, "right", B)),
  orL: ifBinary("left", "or", (S, A, B) => has(S, "left", A) || has(S, "left", B)),
  orR: ifBinary("right", "or", (S, A, B) => has(S, "right", A) && has(S, "right", B)),
  impL: ifBinary("left", "imp", (S, A, B) => has(S, "right", A) || has(S, "left", B)),
  // One condition, and two rules to meet it: (⊃R′₁) if A is on the left, else (⊃R′₂).
  impRKnown: ifBinary("right", "imp", (S, A, B) => !has(S, "left", A) || has(S, "right", B) || hasWitness(S, A, B)),
  impR: ifBinary("right", "imp", (S, A, B) => has(S, "left", A) || hasWitness(S, A, B)),
  boxL: inEveryModalBlock("left", "box"),
  diaR: inEveryModalBlock("right", "dia"),
  boxR: ifModal("right", "box", (S, A) => modalBlocks(S).some((T) => has(T, "right", A))),
  diaL: ifModal("left", "dia", (S, A) => modalBlocks(S).some((T) => has(T, "left", A))),
  TBox: ifModal("left", "box", (S, A) => has(S, "left", A)),
  TDia: ifModal("right", "dia", (S, A) => has(S, "right", A)),
  D: (S) => {
    const asksForSuccessor = modals(S.left, "box").length + modals(S.right, "dia").length > 0;
    return asksForSuccessor && modalBlocks(S).length === 0 ? [{ principal: [] }] : [];
  },
  trans: (S) =>
    blocksOf(S, "imp").flatMap(([into, T]) => {
      const principal = S.left.filter((A) => !has(T, "left", A));
      return principal.length === 0 ? [] : { principal, into };
    }),
  interForward: (S) =>
    blocksOf(S, "imp").flatMap(([into, T]) =>
      blocksOf(S, "modal")
        .filter(([, lower]) => !modalBlocks(T).some((upper) => structurallyIncluded(lower, upper)))
        .map(([source]) => ({ principal: [], from: [source], into })),
    ),
  interDown: (S) =>
    blocksOf(S, "imp").flatMap(([through, T]) =>
      blocksOf(T, "modal")
        .filter(([, upper]) => !modalBlocks(S).some((lower) => structurallyIncluded(lower, upper)))
        .map(([source]) => ({ principal: [], from: [through, source] })),
    ),
} satisfies Partial<Record<Rule, Failures>>;

export type SaturatingRule = keyof typeof CONDITIONS;

const GROUPS = {
  // The paper fixes no order within a group. The rules that branch come last, so that less is done twice.
  R1: ["andL", "orR", "TBox", "TDia", "diaL", "boxR", "boxL", "diaR", "orL", "andR", "impL"],
  R2: ["trans", "interForward"],
  // In LIKD, (D) follows each round of R2, and is part of R2-saturation.
  D: ["D"],
  R3: ["impRKnown", "impR"],
  R4: ["interDown"],
} as const satisfies Record<string, readonly SaturatingRule[]>;

export type Group = keyof typeof GROUPS;

/** The rules of a group that the logic has. */
export function rulesOf(group: Group, logic: Logic): SaturatingRule[] {
  const available = classroomRules(logic);
  return GROUPS[group].filter((rule) => available.includes(rule));
}

/** A non-redundant application of one of the rules to the top level of T, which stands at `at`. */
export function dueIn(T: Sequent, at: Path, rules: readonly SaturatingRule[]): Application | undefined {
  for (const rule of rules) {
    const [use] = CONDITIONS[rule](T);
    if (use) return { rule, at, ...use };
  }
  return undefined;
}

/** The same for Γ ⇒ Δ̄: T and its modal blocks at any depth, without the implication blocks. */
export function dueAlongModalBlocks(T: Sequent, at: Path, rules: readonly SaturatingRule[]): Application | undefined {
  let due = dueIn(T, at, rules);
  for (const [index, inner] of blocksOf(T, "modal")) due ??= dueAlongModalBlocks(inner, [...at, index], rules);
  return due;
}

/** The greatest i for which S is global-Ri-saturated, or 0. At 4 it is global-saturated. */
export function globalSaturation(S: Sequent, logic: Logic): number {
  const places = placesIn(S);
  const levels: Group[][] = [["R1"], ["R2", "D"], ["R3"], ["R4"]];
  const failing = levels.findIndex((groups) => {
    const rules = groups.flatMap((group) => rulesOf(group, logic));
    return places.some(({ path, sequent }) => dueIn(sequent, path, rules));
  });
  return failing < 0 ? levels.length : failing;
}

/** The axiom of which S is an instance, if any. */
export function axiomOf(S: Sequent): Application | undefined {
  for (const { path: at, sequent: T } of placesIn(S)) {
    if (has(T, "left", bot)) return { rule: "botL", at, principal: [bot] };
    if (has(T, "right", top)) return { rule: "topR", at, principal: [top] };
    const shared = T.left.find((A) => A.kind === "atom" && has(T, "right", A));
    if (shared) return { rule: "id", at, principal: [shared] };
  }
  return undefined;
}
