/** What a student sees of their proof: the tree, the goal in hand, and what can be done to it. */
import type { Limits } from "../../../prover/base/budget.js";
import type { Button, Reply } from "../../core/reply.js";
import { counted } from "../../core/text.js";
import { joinReplies } from "../evidence/parts.js";
import { stepsOnOffer } from "./offer.js";
import { button, LONGEST_LABEL, MOST_CHOICES, menu, typed, type View } from "./view.js";

export async function board(view: View, limits: Limits): Promise<Reply> {
  const { draft, session, task, news } = view;
  const { words } = view.calculus.tutor;
  const { logic, goal, moves } = session.draft;
  const finished = draft.open === 0;
  const title = `${finished ? words.finishedHeading : words.heading} in ${logic}${task === "free" ? "" : ` (${task})`}:`;
  const heading: Reply = { text: [[{ strong: title }, " ", { code: goal }], ...(news ? [news] : [])] };
  const undo: Reply = { text: [], controls: moves.length > 0 ? [button(view, "Undo", { step: "undo" })] : [] };
  if (finished) {
    const praise = { text: [`Every ${words.goal} is closed, and the checker accepts each step. Well done.`] };
    return joinReplies([heading, praise, await draft.drawFinished(), handingIn(view), undo]);
  }
  const obstacle = session.undecided ? undefined : await draft.obstacle(session.current, limits);
  return joinReplies([
    heading,
    await goalInHand(view),
    ...(obstacle ? [obstacle, stepsOnOffer(view)] : [stepsOnOffer(view), await advising(view)]),
    undo,
    handingIn(view),
    typingHelp(view, !obstacle),
  ]);
}

async function goalInHand(view: View): Promise<Reply> {
  const { draft, session } = view;
  const { goal } = view.calculus.tutor.words;
  const noun = goal[0].toUpperCase() + goal.slice(1);
  if (draft.open === 1) return draft.draw(0, `${noun}:`);
  const first = Math.max(0, Math.min(session.current - (MOST_CHOICES >> 1), draft.open - MOST_CHOICES));
  const choices = Array.from({ length: Math.min(draft.open, MOST_CHOICES) }, (_, index) => {
    const name = `${noun} ${first + index + 1}: `;
    return { label: name + draft.goalLabel(first + index, LONGEST_LABEL - name.length), value: `${first + index + 1}` };
  });
  const drawn = await draft.draw(session.current, `${noun} ${session.current + 1} of ${draft.open}:`);
  return { ...drawn, controls: [menu(view, `Work on another ${goal}`, "goal", choices)] };
}

/** Only on a scored exercise, and only where there is a choice to be helped with. */
export function hintCosts({ task, draft, session }: View): boolean {
  return task === "exercise" && (session.unaided || session.undecided || draft.menu(session.current).length > 1);
}

async function advising(view: View): Promise<Reply> {
  const { hint } = view;
  const { goal } = view.calculus.tutor.words;
  if (!hint) {
    const label = hintCosts(view) ? "Hint (costs points)" : "Hint";
    return { text: [], controls: [button(view, label, { step: "hint" })] };
  }
  if (hint.kind === "none") {
    const outcome = view.session.undecided ? "so look for a countermodel" : "so there is no hint";
    return { text: [`No short proof of this ${goal} turned up, ${outcome}.`] };
  }
  if (hint.kind === "undo") {
    const why = ", since a proof from here would pass the limits of size and length.";
    return { text: [[{ strong: "Hint:" }, " ", typed(view, "undo"), why]] };
  }
  const { move, steps } = hint;
  const step = move.describe();
  const rest = steps === 1 ? `closes this ${goal}` : `starts a proof of this ${goal} in ${counted(steps, "step")}`;
  const advice = {
    text: [[{ strong: "Hint:" }, ` (${move.rule}) ${rest}.`], typed(view, `step:${step}`)],
    controls: [{ ...button(view, `Apply (${move.rule})`, { step }), primary: true }],
  };
  return joinReplies([advice, await hint.explain()]);
}

const canHandIn = ({ task, session }: View): boolean => task !== "free" && session.draft.moves.length > 0;

function handingIn(view: View): Reply {
  if (!canHandIn(view) || view.session.handedIn) return { text: [] };
  // The feedback comes as a new message, and leaves the proof in view.
  const submit = (label: string): Button => ({ ...button(view, label, { step: "submit" }), replaces: false });
  if (view.session.undecided && view.draft.open > 0)
    return { text: ["Finishing hands it in. An unfinished proof earns nothing. To refute it instead, use /answer."] };
  const text =
    view.task === "exercise" ? ["Finishing hands it in. At the deadline, what you have earns part marks."] : [];
  if (view.draft.open > 0) return { text, controls: [submit("Hand in unfinished")] };
  return {
    text: [["Now hand it in: press the button, or type ", typed(view, "submit"), "."]],
    controls: [{ ...submit("Hand in"), primary: true }],
  };
}

function typingHelp(view: View, hasHints: boolean): Reply {
  const { draft, session } = view;
  const { goal, typedRules } = view.calculus.tutor.words;
  const words = [
    ...(session.unaided ? ["RULE"] : draft.menu(session.current).length > 0 ? ["1"] : []),
    ...(hasHints ? ["hint"] : []),
    ...(session.draft.moves.length > 0 ? ["undo"] : []),
    ...(draft.open > 1 ? [`${goal} ${((session.current + 1) % draft.open) + 1}`] : []),
    ...(canHandIn(view) && !session.undecided ? ["submit"] : []),
  ];
  const commands = words.flatMap((word, index) => [index > 0 ? ", " : "Or type ", typed(view, word)]);
  const [one, other] = typedRules.map((code) => ({ code }));
  const spelling = session.unaided ? [". A rule is typed like ", one, " or ", other, "."] : [];
  return { text: words.length > 0 ? [[...commands, ...spelling]] : [] };
}
