/** Tableaux, as the tutor plays them. */
import type { Limits } from "../../../prover/base/budget.js";
import { decide } from "../../../prover/decide.js";
import { respelled } from "../../../prover/notation/dialect.js";
import { showModel } from "../../../prover/notation/model.js";
import { read } from "../../../prover/notation/parse.js";
import { abridge, clip } from "../../../prover/notation/print.js";
import type { Branch } from "../../../prover/tableau/branch.js";
import { menuOf, PartialTableau, TABLEAU_LIMITS } from "../../../prover/tableau/draft.js";
import { hintFor, plansFor } from "../../../prover/tableau/guide.js";
import { judgeTableau } from "../../../prover/tableau/judge.js";
import { afterRule, branchKey, describe, gainKey, readStep, showGain, waysOf } from "../../../prover/tableau/moves.js";
import { readTableau } from "../../../prover/tableau/read.js";
import { rulesOf } from "../../../prover/tableau/rules.js";
import type { SavedTableau } from "../../../prover/tableau/saved.js";
import { citesOf, type Step } from "../../../prover/tableau/step.js";
import { compactTableau, type Line, showFact, showReason } from "../../../prover/tableau/tableau.js";
import { teach } from "../../../prover/teach.js";
import { countermodelFigure } from "../../../render/figures/model.js";
import { toPicture } from "../../../render/png.js";
import { drawTableau } from "../../../render/tableau/figure.js";
import { explainRule } from "../../../render/tableau/rule-words.js";
import type { Reply } from "../../core/reply.js";
import { tableauEvidence } from "../evidence/tableau.js";
import type { Calculus, Draft, Hint, Move } from "../tutor/calculus.js";
import { tableauTutor } from "./tutor.js";

const WORK = 1_000_000;
const LONGEST_MODEL = 400;
/** The picture has the whole tableau, so the text has only the end of the branch in hand. */
const LINES_IN_TEXT = 14;
const LONGEST_FORMULA = 120;

export const tableaux: Calculus<SavedTableau> = {
  tutor: tableauTutor,
  start: (goal, logic, text) => new TableauDraft(new PartialTableau(goal, logic), text).save(),
  replay: (saved) => new TableauDraft(replayed(saved), saved.goal),
  rules: (logic) => rulesOf(logic).map(respelled),
  afterRule,
};

function replayed({ goal: text, logic, moves }: SavedTableau): PartialTableau {
  const tree = new PartialTableau(read(text).goal, logic);
  for (const { goal, rule, gives } of moves) {
    const step = menuOf(tree.open[goal].branch).find(
      (each) => each.rule === rule && gainKey(each, tree.names) === gives,
    );
    if (!step) throw new Error(`A stored tableau has a step, ${rule}, that is not on its menu.`);
    tree.play({ goal, step });
  }
  return tree;
}

class TableauDraft implements Draft<SavedTableau> {
  constructor(
    private tree: PartialTableau,
    private readonly goalText: string,
  ) {}

  get open(): number {
    return this.tree.open.length;
  }

  goalKey(goal: number): string {
    return branchKey(this.branch(goal), this.tree.names);
  }

  goalLabel(goal: number, width: number): string {
    return clip(this.shown(this.branch(goal).lines.at(-1) as Line), width);
  }

  menu(goal: number): Move[] {
    return menuOf(this.branch(goal)).map((step) => this.move(goal, step));
  }

  ways(rule: string, goal: number): Move[] {
    return waysOf(rule, this.branch(goal)).map((step) => this.move(goal, step));
  }

  read(text: string, goal: number): Move {
    return this.move(goal, readStep(this.tree, this.branch(goal), text));
  }

  undo(): { goal: number; text: string } | undefined {
    const last = this.tree.moves.at(-1);
    const saved = this.save();
    this.tree = replayed({ ...saved, moves: saved.moves.slice(0, -1) });
    return last && { goal: last.goal, text: showReason({ rule: last.step.rule, cites: citesOf(last.step) }) };
  }

  hint(goal: number, limits: Limits): Hint {
    const { tree } = this;
    const branch = this.branch(goal);
    const hint = hintFor(plansFor(tree.goal, tree.logic, limits), branch);
    if (!hint) return { kind: "none" };
    const { step, steps } = hint;
    if (
      tree.moves.length + steps > TABLEAU_LIMITS.moves ||
      branch.worlds.length + step.fresh.length > TABLEAU_LIMITS.worlds
    ) {
      return { kind: tree.moves.length > 0 ? "undo" : "none" };
    }
    return {
      kind: "step",
      move: this.move(goal, step),
      steps,
      explain: async () => ({ text: explainRule(step.rule, tree.logic) }),
    };
  }

  async draw(goal: number, name: string): Promise<Reply> {
    const { open } = this.tree;
    const drawn = await drawTableau(this.tree, (end) => {
      const index = open.findIndex(({ segment }) => segment === end);
      return { text: open.length > 1 ? `branch ${index + 1}` : "open", chosen: index === goal };
    });
    const { lines } = this.branch(goal);
    const rows = [
      ...(lines.length > LINES_IN_TEXT ? ["…"] : []),
      ...lines.slice(-LINES_IN_TEXT).map((line) => this.shown(line)),
    ];
    return {
      text: [{ strong: name }, { pre: rows.join("\n") }],
      pictures: [await toPicture(drawn.page(drawn.pageOf(open[goal].segment)), "tableau.png")],
    };
  }

  /** No rule takes a line away, so a branch can fail to close only if the formula is not valid. */
  async obstacle(_: number, limits: Limits): Promise<Reply | undefined> {
    const { goal, logic } = this.tree;
    const budget = { ...limits, work: WORK };
    if (decide(goal, logic, budget).verdict !== "invalid") return undefined;
    const verdict = teach(goal, logic, budget);
    if (verdict.verdict !== "invalid") return undefined;
    const { countermodel } = verdict;
    const call = { command: "countermodel", args: { formula: this.goalText, logic } };
    const isStart = this.tree.moves.length === 0;
    return {
      text: [
        [
          { strong: `This is not valid in ${logic}.` },
          " Some branch will stay open, and you can apply rules to find it.",
        ],
        ["A countermodel: ", { code: clip(showModel(countermodel.model, countermodel.root), LONGEST_MODEL) }],
      ],
      pictures: isStart ? [await toPicture(await countermodelFigure(countermodel), "countermodel.png")] : [],
      controls: [{ kind: "button", label: "Explain the countermodel", call }],
    };
  }

  drawFinished(): Promise<Reply> {
    const { goal, logic } = this.tree;
    const { checked, fault } = judgeTableau(readTableau(this.answer(), logic), { goal });
    if (!checked) throw new Error(`The checker refused a finished tableau: ${fault?.mistake}.`);
    return tableauEvidence(this.tree);
  }

  save(): SavedTableau {
    const { logic, names, moves } = this.tree;
    return {
      version: 1,
      logic,
      goal: this.goalText,
      moves: moves.map(({ goal, step }) => ({ goal, rule: step.rule, gives: gainKey(step, names) })),
    };
  }

  answer(): string {
    return compactTableau(this.tree);
  }

  private branch(goal: number): Branch {
    return this.tree.open[goal].branch;
  }

  private shown({ number, fact }: Line): string {
    return `${number}. ${showFact(fact, this.tree.names, (formula) => abridge(formula, LONGEST_FORMULA))}`;
  }

  private move(goal: number, step: Step): Move {
    const { names } = this.tree;
    const branch = this.branch(goal);
    return {
      goal,
      rule: respelled(step.rule),
      describe: () => describe(step, waysOf(step.rule, branch), names),
      label(width) {
        const reason = showReason({ rule: step.rule, cites: citesOf(step) });
        return step.cases.length === 0
          ? reason
          : clip(`${reason} gives ${showGain(step, branch, names, width - reason.length - 20)}`, width);
      },
      play: () => this.tree.play({ goal, step }),
    };
  }
}
