/** The steps that a student is offered: the applications that fit, or, where they are unaided, all the rules. */
import { classroomRules, premisesOf } from "../../../prover/check/rules.js";
import { clip, showSequent } from "../../../prover/notation/print.js";
import { type Application, RULE_NAMES, type Rule } from "../../../prover/syntax/derivation.js";
import { sequent, sequentAt } from "../../../prover/syntax/sequent.js";
import { applicationsOf, isIdle } from "../../../prover/tutor/applications.js";
import type { PartialDerivation } from "../../../prover/tutor/draft.js";
import { describe } from "../../../prover/tutor/notation.js";
import type { Control, Line, Reply } from "../../core/reply.js";
import { SLIPS_AN_ATTEMPT } from "./session.js";
import { button, LONGEST_LABEL, MOST_CHOICES, menu, type View } from "./view.js";

/** Both platforms take 25 choices, but the steps are also listed in the text, which must stay short on a phone. */
const STEPS_ON_A_PAGE = 12;

export function stepsOnOffer(view: View): Reply {
  if (!view.session.unaided) return fittingSteps(view);
  return view.chosen ? placesFor(view.chosen, view) : everyRule(view);
}

/** The rules that copy a block are told apart by the block that each makes. */
function labelOf(application: Application, { draft, session }: View, width: number): string {
  const { conclusion } = draft.open[session.current];
  const { at, from, into } = application;
  const label = describe(application, conclusion, width);
  const premises = premisesOf(conclusion, application, draft.logic);
  if (!from || !premises.ok) return label;
  const made = sequentAt(premises.value[0], into === undefined ? at : [...at, into])?.blocks.slice(-1);
  return clip(`${label}, adding ${showSequent(sequent([], [], made)).replace("⇒ ", "")}`, width);
}

function fittingSteps(view: View): Reply {
  const all = view.draft.menu(view.session.current);
  if (all.length === 0) return { text: ["No rule adds anything to this goal."] };
  const pages = Math.ceil(all.length / STEPS_ON_A_PAGE);
  const page = Math.max(1, Math.min(view.page ?? 1, pages));
  const choices = [...all.entries()]
    .slice((page - 1) * STEPS_ON_A_PAGE, page * STEPS_ON_A_PAGE)
    .map(([index, application]) => {
      const number = `${index + 1}. `;
      return {
        label: number + labelOf(application, view, LONGEST_LABEL - number.length),
        value: `${index + 1}`,
      };
    });
  const text: Line[] = choices.map(({ label }) => label);
  const controls: Control[] = [menu(view, "Apply a rule", "step", choices)];
  if (pages > 1) {
    const next = (page % pages) + 1;
    text.push([`Page ${page} of ${pages}; for the next, `, { code: `/derive page:${next}` }, "."]);
    controls.push(button(view, `More rules (${next} of ${pages})`, { page: next }));
  }
  return { text, controls };
}

/** The same list at every goal, so that it tells nothing. */
function everyRule(view: View): Reply {
  const names = classroomRules(view.draft.logic).map((rule) => RULE_NAMES[rule]);
  const lists = [names.slice(0, MOST_CHOICES), names.slice(MOST_CHOICES)].filter((list) => list.length > 0);
  const slips = (view.session.slips?.length ?? 0) % SLIPS_AN_ATTEMPT;
  const price = `${SLIPS_AN_ATTEMPT} rules that do not apply use an attempt${slips > 0 ? `, and you are at ${slips}` : ""}.`;
  return {
    text: [`Which rule comes next? ${price}`],
    controls: lists.map((list, index) =>
      menu(
        view,
        index === 0 ? "Apply a rule" : "Apply another rule",
        "step",
        list.map((name) => ({ label: name, value: name })),
      ),
    ),
  };
}

/** The applications of one rule between which a student chooses by number. */
export function waysOf(rule: Rule, draft: PartialDerivation, goal: number): Application[] {
  const { conclusion } = draft.goalAt(goal);
  const all = applicationsOf(rule, conclusion, draft.logic);
  const useful = all.filter((application) => !isIdle(application, conclusion, draft.logic));
  return useful.length > 0 ? useful : all;
}

function placesFor(rule: Rule, view: View): Reply {
  const all = waysOf(rule, view.draft, view.session.current);
  const choices = all.slice(0, MOST_CHOICES).map((application, index) => ({
    label: labelOf(application, view, LONGEST_LABEL),
    value: `${RULE_NAMES[rule]} #${index + 1}`,
  }));
  const lines = choices
    .slice(0, STEPS_ON_A_PAGE)
    .map(({ label, value }): Line => [{ code: `/derive ${value}` }, ` ${label}`]);
  return {
    text: [`Where does (${RULE_NAMES[rule]}) act?`, ...lines],
    controls: [menu(view, `Apply (${RULE_NAMES[rule]})`, "step", choices), button(view, "Another rule", {})],
  };
}
