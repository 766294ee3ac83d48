/** The bi-nested calculus, as the tutor plays it. */
import type { Limits } from "../../../prover/base/budget.js";
import { classroomRules, premisesOf } from "../../../prover/check/rules.js";
import { decide } from "../../../prover/decide.js";
import { respelled } from "../../../prover/notation/dialect.js";
import { showModel } from "../../../prover/notation/model.js";
import { abridge, clip, PAPER_SYMBOLS, shapeOf, showSequent, writeSequent } from "../../../prover/notation/print.js";
import { type Application, RULE_NAMES, type Rule } from "../../../prover/syntax/derivation.js";
import { type Sequent, sequent, sequentAt } from "../../../prover/syntax/sequent.js";
import { teach } from "../../../prover/teach.js";
import { applicationsOf, isIdle } from "../../../prover/tutor/applications.js";
import { numberedPlaces } from "../../../prover/tutor/blocks.js";
import { PartialDerivation } from "../../../prover/tutor/draft.js";
import { hinter } from "../../../prover/tutor/guide.js";
import { afterRule, describe, readMove, showMoves } from "../../../prover/tutor/notation.js";
import { replay, type SavedDraft, save } from "../../../prover/tutor/saved.js";
import { sketchOf } from "../../../render/annotate/sketch.js";
import { countermodelFigure } from "../../../render/figures/model.js";
import { partialFigure } from "../../../render/figures/partial.js";
import { ruleFigure } from "../../../render/figures/rules.js";
import { toPicture } from "../../../render/png.js";
import { showNamed } from "../../../render/text/named.js";
import { notesOn } from "../../../render/text/rule-notes.js";
import type { Reply } from "../../core/reply.js";
import { joinReplies } from "../evidence/parts.js";
import { evidence, inLineOrAttached } from "../evidence/verdict.js";
import type { Calculus, Draft, Hint, Move } from "../tutor/calculus.js";
import { deriveTutor } from "./tutor.js";

const LONGEST_MODEL = 400;
const WORK = 1_000_000;

const nameOf = (rule: Rule): string => respelled(RULE_NAMES[rule]);

export const derivations: Calculus<SavedDraft> = {
  tutor: deriveTutor,
  start: (goal, logic, text) => save(new PartialDerivation(goal, logic), text),
  replay: (saved) => new DerivationDraft(replay(saved), saved.goal),
  rules: (logic) => classroomRules(logic).map(nameOf),
  afterRule,
};

class DerivationDraft implements Draft<SavedDraft> {
  constructor(
    private tree: PartialDerivation,
    private readonly goalText: string,
  ) {}

  get open(): number {
    return this.tree.open.length;
  }

  goalKey(goal: number): string {
    return writeSequent(this.sequent(goal), shapeOf, PAPER_SYMBOLS);
  }

  goalLabel(goal: number, width: number): string {
    return abridge(this.sequent(goal), width);
  }

  menu(goal: number): Move[] {
    return this.tree.menu(goal).map((application) => this.move(goal, application));
  }

  ways(name: string, goal: number): Move[] {
    const [{ logic }, conclusion] = [this.tree, this.sequent(goal)];
    const rule = classroomRules(logic).find((each) => nameOf(each) === name);
    const all = rule ? applicationsOf(rule, conclusion, logic) : [];
    const useful = all.filter((application) => !isIdle(application, conclusion, logic));
    return (useful.length > 0 ? useful : all).map((application) => this.move(goal, application));
  }

  read(text: string, current: number): Move {
    const { goal, application } = readMove(this.tree, text.replace(/, adding .*/, ""), current);
    return this.move(goal, application);
  }

  undo(): { goal: number; text: string } | undefined {
    const last = this.tree.moves.at(-1);
    this.tree = this.tree.undone();
    return last && { goal: last.goal, text: describe(last.application, last.conclusion, 80) };
  }

  hint(goal: number, limits: Limits): Hint {
    const hint = hinter(this.tree.logic, limits)(this.tree, goal);
    if (hint.kind !== "step") return hint;
    const { rule } = hint.application;
    const explain = async (): Promise<Reply> => ({
      text: notesOn(new Set([rule]), this.tree.logic),
      pictures: [await toPicture(ruleFigure(rule), "rule.png")],
    });
    return { kind: "step", move: this.move(goal, hint.application), steps: hint.steps, explain };
  }

  async draw(goal: number, name: string): Promise<Reply> {
    const conclusion = this.sequent(goal);
    const names = numberedPlaces(conclusion)
      .map(({ path }, number) => ({ path, name: `${number}` }))
      .slice(1);
    const figure = partialFigure(sketchOf(this.tree.root), this.tree.logic, goal + 1, names);
    return {
      text: [[{ strong: name }, " ", { code: showNamed(conclusion, names) }]],
      pictures: [await toPicture(figure, "derivation.png")],
    };
  }

  /** The paper's rules are invertible, so there the fault is always in the root. A constructive (◇R) can lose a proof. */
  async obstacle(goal: number, limits: Limits): Promise<Reply | undefined> {
    const { logic, moves, root } = this.tree;
    const budget = { ...limits, work: WORK };
    const conclusion = this.sequent(goal);
    if (decide(conclusion, logic, budget).verdict !== "invalid") return undefined;
    const verdict = teach(conclusion, logic, budget);
    if (verdict.verdict !== "invalid") return undefined;
    const { countermodel } = verdict;
    const blame =
      moves.length === 0
        ? "You can still apply rules, to see where they get stuck."
        : decide(root.conclusion, logic, budget).verdict === "valid"
          ? "What you started from is, so undo a step and choose otherwise."
          : "Your steps are not to blame: nor is what you started from.";
    const call = { command: "countermodel", args: { formula: showSequent(conclusion), logic } };
    return {
      text: [
        [{ strong: `This goal is not provable in ${logic}.` }, ` ${blame}`],
        ["Its countermodel: ", { code: clip(showModel(countermodel.model, countermodel.root), LONGEST_MODEL) }],
      ],
      pictures: [await toPicture(await countermodelFigure(countermodel), "countermodel.png")],
      controls: [{ kind: "button", label: "Explain the countermodel", call }],
    };
  }

  async drawFinished(): Promise<Reply> {
    const derivation = this.tree.finished();
    if (!derivation) throw new Error("A goal is still open.");
    return joinReplies([
      await evidence({ verdict: "valid", derivation }),
      inLineOrAttached("steps.txt", respelled(this.answer())),
    ]);
  }

  save(): SavedDraft {
    return save(this.tree, this.goalText);
  }

  answer(): string {
    return showMoves(this.tree);
  }

  private sequent(goal: number): Sequent {
    return this.tree.goalAt(goal).conclusion;
  }

  private move(goal: number, application: Application): Move {
    const conclusion = this.sequent(goal);
    return {
      goal,
      rule: nameOf(application.rule),
      describe: (width) => describe(application, conclusion, width),
      label: (width) => this.labelOf(application, conclusion, width),
      play: () => this.tree.play({ goal, application }),
    };
  }

  /** The rules that copy a block are told apart by the block that each makes. */
  private labelOf(application: Application, conclusion: Sequent, width: number): string {
    const { at, from, into } = application;
    const label = describe(application, conclusion, width);
    const premises = premisesOf(conclusion, application, this.tree.logic);
    if (!from || !premises.ok) return label;
    const made = sequentAt(premises.value[0], into === undefined ? at : [...at, into])?.blocks.slice(-1);
    return clip(`${label}, adding ${showSequent(sequent([], [], made)).replace("⇒ ", "")}`, width);
  }
}
