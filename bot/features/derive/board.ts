/** What a student sees of their derivation: the tree, the goal in hand, and what can be done to it. */
import type { Limits } from "../../../prover/base/budget.js";
import type { CheckedDerivation } from "../../../prover/check/derivation.js";
import { decide } from "../../../prover/decide.js";
import { showModel } from "../../../prover/notation/model.js";
import { abridge, clip, showSequent } from "../../../prover/notation/print.js";
import { RULE_NAMES } from "../../../prover/syntax/derivation.js";
import { teach } from "../../../prover/teach.js";
import { numberedPlaces } from "../../../prover/tutor/blocks.js";
import type { PartialDerivation } from "../../../prover/tutor/draft.js";
import { describe, showMoves } from "../../../prover/tutor/notation.js";
import { sketchOf } from "../../../render/annotate/sketch.js";
import { countermodelFigure } from "../../../render/figures/model.js";
import { partialFigure } from "../../../render/figures/partial.js";
import { ruleFigure } from "../../../render/figures/rules.js";
import { toPicture } from "../../../render/png.js";
import { showNamed } from "../../../render/text/named.js";
import { notesOn } from "../../../render/text/rule-notes.js";
import type { Button, Reply } from "../../core/reply.js";
import { counted } from "../../core/text.js";
import { joinReplies } from "../evidence/parts.js";
import { evidence, inLineOrAttached } from "../evidence/verdict.js";
import { stepsOnOffer } from "./offer.js";
import { button, LONGEST_LABEL, MOST_CHOICES, menu, type View } from "./view.js";

const LONGEST_MODEL = 400;
const WORK = 1_000_000;

export async function board(view: View, limits: Limits): Promise<Reply> {
  const { draft, session, task, news } = view;
  const finished = draft.finished();
  const title = `${finished ? "Derived" : "Derive"} in ${draft.logic}${task === "free" ? "" : ` (${task})`}:`;
  const heading: Reply = { text: [[{ strong: title }, " ", { code: session.draft.goal }], ...(news ? [news] : [])] };
  const undo: Reply = { text: [], controls: draft.moves.length > 0 ? [button(view, "Undo", { step: "undo" })] : [] };
  if (finished) return joinReplies([heading, await success(draft, finished), handingIn(view), undo]);
  const obstacle = await obstacleTo(view, limits);
  return joinReplies([
    heading,
    await goalInHand(view),
    ...(obstacle ? [obstacle, stepsOnOffer(view)] : [stepsOnOffer(view), await advising(view)]),
    undo,
    handingIn(view),
    typingHelp(view, !obstacle),
  ]);
}

async function success(draft: PartialDerivation, derivation: CheckedDerivation): Promise<Reply> {
  const drawn = await evidence({ verdict: "valid", derivation });
  const praise = { text: ["Every goal is closed, and the checker accepts each step. Well done."] };
  return joinReplies([praise, drawn, inLineOrAttached("steps.txt", showMoves(draft))]);
}

async function goalInHand(view: View): Promise<Reply> {
  const { draft, session } = view;
  const { open } = draft;
  const { conclusion } = open[session.current];
  const names = numberedPlaces(conclusion)
    .map(({ path }, number) => ({ path, name: `${number}` }))
    .slice(1);
  const figure = partialFigure(sketchOf(draft.root), draft.logic, session.current + 1, names);
  const first = Math.max(0, Math.min(session.current - (MOST_CHOICES >> 1), open.length - MOST_CHOICES));
  const choices = [...open.entries()].slice(first, first + MOST_CHOICES).map(([index, goal]) => {
    const name = `Goal ${index + 1}: `;
    return { label: name + abridge(goal.conclusion, LONGEST_LABEL - name.length), value: `${index + 1}` };
  });
  const which = open.length > 1 ? `Goal ${session.current + 1} of ${open.length}:` : "Goal:";
  return {
    text: [[{ strong: which }, " ", { code: showNamed(conclusion, names) }]],
    pictures: [await toPicture(figure, "derivation.png")],
    controls: open.length > 1 ? [menu(view, "Work on another goal", "goal", choices)] : [],
  };
}

/** The paper's rules are invertible, so there the fault is always in the root. A constructive (◇R) can lose a proof. */
async function obstacleTo({ draft, session }: View, limits: Limits): Promise<Reply | undefined> {
  const budget = { ...limits, work: WORK };
  const { conclusion } = draft.open[session.current];
  if (decide(conclusion, draft.logic, budget).verdict !== "invalid") return undefined;
  const verdict = teach(conclusion, draft.logic, budget);
  if (verdict.verdict !== "invalid") return undefined;
  const { countermodel } = verdict;
  const blame =
    draft.moves.length === 0
      ? "You can still apply rules, to see where they get stuck."
      : decide(draft.root.conclusion, draft.logic, budget).verdict === "valid"
        ? "What you started from is, so undo a step and choose otherwise."
        : "Your steps are not to blame: nor is what you started from.";
  const call = { command: "countermodel", args: { formula: showSequent(conclusion), logic: draft.logic } };
  return {
    text: [
      [{ strong: `This goal is not provable in ${draft.logic}.` }, ` ${blame}`],
      ["Its countermodel: ", { code: clip(showModel(countermodel.model, countermodel.root), LONGEST_MODEL) }],
    ],
    pictures: [await toPicture(await countermodelFigure(countermodel), "countermodel.png")],
    controls: [{ kind: "button", label: "Explain the countermodel", call }],
  };
}

/** Only on a scored exercise, and only where there is a choice to be helped with. */
export function hintCosts({ task, draft, session }: View): boolean {
  return task === "exercise" && (session.unaided || draft.menu(session.current).length > 1);
}

async function advising(view: View): Promise<Reply> {
  const { hint, draft, session } = view;
  if (!hint) {
    const label = hintCosts(view) ? "Hint (costs points)" : "Hint";
    return { text: [], controls: [button(view, label, { step: "hint" })] };
  }
  if (hint.kind === "none") return { text: ["No short proof of this goal turned up, so there is no hint."] };
  if (hint.kind === "undo") {
    const why = ", since a proof from here would pass the limits of size and length.";
    return { text: [[{ strong: "Hint:" }, " ", { code: "/derive undo" }, why]] };
  }
  const { application, steps } = hint;
  const step = describe(application, draft.open[session.current].conclusion);
  const rest = steps === 1 ? "closes this goal" : `starts a proof of this goal in ${counted(steps, "step")}`;
  return {
    text: [
      [{ strong: "Hint:" }, ` (${RULE_NAMES[application.rule]}) ${rest}.`],
      { code: `/derive step:${step}` },
      ...notesOn(new Set([application.rule])),
    ],
    pictures: [await toPicture(ruleFigure(application.rule), "rule.png")],
    controls: [{ ...button(view, `Apply (${RULE_NAMES[application.rule]})`, { step }), primary: true }],
  };
}

const canHandIn = ({ task, draft }: View): boolean => task !== "free" && draft.moves.length > 0;

function handingIn(view: View): Reply {
  if (!canHandIn(view) || view.session.handedIn) return { text: [] };
  // The feedback comes as a new message, and leaves the derivation in view.
  const submit = (label: string): Button => ({ ...button(view, label, { step: "submit" }), replaces: false });
  const text =
    view.task === "exercise" ? ["Finishing hands it in. At the deadline, what you have earns part marks."] : [];
  if (view.draft.open.length > 0) return { text, controls: [submit("Hand in unfinished")] };
  return {
    text: [["Now hand it in: press the button, or type ", { code: "/derive submit" }, "."]],
    controls: [{ ...submit("Hand in"), primary: true }],
  };
}

function typingHelp(view: View, hasHints: boolean): Reply {
  const { draft, session } = view;
  const words = [
    ...(session.unaided ? ["RULE"] : draft.menu(session.current).length > 0 ? ["1"] : []),
    ...(hasHints ? ["hint"] : []),
    ...(draft.moves.length > 0 ? ["undo"] : []),
    ...(draft.open.length > 1 ? [`goal ${((session.current + 1) % draft.open.length) + 1}`] : []),
    ...(canHandIn(view) ? ["submit"] : []),
  ];
  const commands = words.flatMap((word, index) => [index > 0 ? ", " : "Or type ", { code: `/derive ${word}` }]);
  const spelling = session.unaided ? [". A rule is typed like ", { code: "&L" }, " or ", { code: "[]R" }, "."] : [];
  return { text: words.length > 0 ? [[...commands, ...spelling]] : [] };
}
