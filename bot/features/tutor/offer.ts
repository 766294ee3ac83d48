/** The steps that a student is offered: the moves that fit, or, where they are unaided, all the rules. */
import type { Control, Line, Reply } from "../../core/reply.js";
import { SLIPS_AN_ATTEMPT } from "./session.js";
import { button, LONGEST_LABEL, MOST_CHOICES, menu, typed, type View } from "./view.js";

/** Both platforms take 25 choices, but the steps are also listed in the text, which must stay short on a phone. */
const STEPS_ON_A_PAGE = 12;

export function stepsOnOffer(view: View): Reply {
  if (!view.session.unaided) return fittingSteps(view);
  return view.chosen ? placesFor(view.chosen, view) : everyRule(view);
}

function fittingSteps(view: View): Reply {
  const all = view.draft.menu(view.session.current);
  if (all.length === 0) return { text: [`No rule adds anything to this ${view.calculus.tutor.words.goal}.`] };
  const pages = Math.ceil(all.length / STEPS_ON_A_PAGE);
  const page = Math.max(1, Math.min(view.page ?? 1, pages));
  const choices = [...all.entries()]
    .slice((page - 1) * STEPS_ON_A_PAGE, page * STEPS_ON_A_PAGE)
    .map(([index, move]) => {
      const number = `${index + 1}. `;
      return { label: number + move.label(LONGEST_LABEL - number.length), value: `${index + 1}` };
    });
  const text: Line[] = choices.map(({ label }) => label);
  const controls: Control[] = [menu(view, "Apply a rule", "step", choices)];
  if (pages > 1) {
    const next = (page % pages) + 1;
    text.push([`Page ${page} of ${pages}; for the next, `, typed(view, `page:${next}`), "."]);
    controls.push(button(view, `More rules (${next} of ${pages})`, { page: next }));
  }
  return { text, controls };
}

/** The same list at every goal, so that it tells nothing. */
function everyRule(view: View): Reply {
  const names = view.calculus.rules(view.session.draft.logic);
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

function placesFor(rule: string, view: View): Reply {
  const choices = view.draft
    .ways(rule, view.session.current)
    .slice(0, MOST_CHOICES)
    .map((move, index) => ({ label: move.label(LONGEST_LABEL), value: `${rule} #${index + 1}` }));
  const lines = choices.slice(0, STEPS_ON_A_PAGE).map(({ label, value }): Line => [typed(view, value), ` ${label}`]);
  return {
    text: [`Where does (${rule}) act?`, ...lines],
    controls: [menu(view, `Apply (${rule})`, "step", choices), button(view, "Another rule", {})],
  };
}
