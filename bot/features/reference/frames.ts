/** The logics, and the frame conditions that define them. */
import { CONDITIONS, type Condition, FRAMES, LOGICS, requires } from "../../../prover/logics.js";
import { logicsFigure } from "../../../render/compare.js";
import { conditionFigure } from "../../../render/conditions.js";
import { listed } from "../../core/text.js";
import { type Entry, topicOf } from "./entry.js";

interface AboutLogic extends Pick<Entry, "aliases" | "related"> {
  readonly text: string;
  /** A formula that tells it from its neighbours. */
  readonly theorem: string;
}

const MAY_NOT_END = "The paper gives it no calculus, and the search here may end in “unknown”.";

export const ABOUT_LOGICS: Readonly<Record<(typeof LOGICS)[number], AboutLogic>> = {
  LIK: {
    text: "The paper's local logic, and the default here: both □ and ◇ look only at a world's own successors. Neither it nor IK contains the other.",
    theorem: "[](p | q) -> <>p | []q",
    aliases: ["local", "local intuitionistic modal logic"],
    related: ["axiom RV", "logic IK"],
  },
  LIKD: { text: "LIK with the axiom D. It has the disjunction property.", theorem: "[]p -> <>p", related: ["axiom D"] },
  LIKT: {
    text: "LIK with the axiom T. It contains LIKD, and has the disjunction property.",
    theorem: "[]p -> p",
    aliases: ["LIKDT"],
    related: ["axiom T"],
  },
  FIK: {
    text: "The weakest logic here, contained in both IK and LIK. □ looks at the successors of every greater world.",
    theorem: "[](p | q) -> (<>p -> []q) -> []q",
    related: ["axiom wCD"],
  },
  IK: {
    text: "Fischer Servi's logic. □ looks at the successors of every greater world. Neither it nor LIK contains the other.",
    theorem: "(<>p -> []q) -> [](p -> q)",
    aliases: ["Simpson"],
    related: ["axiom FS", "logic LIK"],
  },
  LIK4: { text: `LIK with the axiom 4. ${MAY_NOT_END}`, theorem: "[]p -> [][]p", related: ["axiom 4"] },
  LIKD4: { text: `LIK with the axioms D and 4. ${MAY_NOT_END}`, theorem: "[]p -> <><>p & [][]p" },
  LIKT4: {
    text: `LIK with the axioms T and 4: the local counterpart of S4. ${MAY_NOT_END}`,
    theorem: "[]p <-> [][]p",
    aliases: ["LIS4", "S4"],
  },
  K: {
    text: "Classical modal logic. It contains IK and LIK, and makes ◇ the same as ¬□¬.",
    theorem: "~[]~p -> <>p",
    aliases: ["classical", "classical modal logic"],
    related: ["axiom LEM"],
  },
};

function logicEntry(logic: (typeof LOGICS)[number]): Entry {
  const { text, theorem, aliases, related = [] } = ABOUT_LOGICS[logic];
  const frames = listed(FRAMES[logic].map((condition) => ABOUT_CONDITIONS[condition].adjective));
  return {
    kind: "logic",
    name: logic,
    title: `The logic ${logic}`,
    aliases,
    related: [...FRAMES[logic].map((name) => topicOf({ kind: "condition", name })), ...related],
    content: () => ({
      text: [text, `Its frames are ${frames}.`, ["A telling theorem: ", { code: `/prove logic:${logic} ${theorem}` }]],
      figure: logicsFigure(logic),
    }),
  };
}

interface AboutCondition extends Pick<Entry, "aliases" | "related"> {
  readonly title: string;
  readonly adjective: string;
  readonly text: string;
}

const ABOUT_CONDITIONS: Readonly<Record<Condition | "heredity", AboutCondition>> = {
  FC: {
    title: "Forward confluence (FC)",
    adjective: "forward confluent",
    text: "Going up ≤ loses no successor, so ◇A stays true at greater worlds.",
    aliases: ["forward confluence", "forward", "confluence"],
    related: ["rule inter→", "condition DC", "condition BC"],
  },
  DC: {
    title: "Downward confluence (DC)",
    adjective: "downward confluent",
    text: "Going up ≤ gains no successor that is wholly new, so □ may look only at a world's own successors.",
    aliases: ["downward confluence", "downward"],
    related: ["axiom RV", "rule inter↓"],
  },
  BC: {
    title: "Backward confluence (BC)",
    adjective: "backward confluent",
    text: "A step up ≤ after a step along R can always be taken before it instead.",
    aliases: ["backward confluence", "backward"],
    related: ["axiom FS", "rule inter←"],
  },
  serial: {
    title: "Seriality",
    adjective: "serial",
    text: "R has no dead end, so □⊥ holds nowhere.",
    aliases: ["seriality"],
    related: ["axiom D", "rule D"],
  },
  reflexive: {
    title: "Reflexivity",
    adjective: "reflexive",
    text: "This is about R: ≤ is always reflexive. In /check, give each loop, as in a R a.",
    aliases: ["reflexivity"],
    related: ["axiom T"],
  },
  symmetric: { title: "Symmetry", adjective: "symmetric", text: "Every step along R can be taken back." },
  euclidean: {
    title: "The Euclidean condition",
    adjective: "Euclidean",
    text: "The successors of a world all see each other, and themselves.",
  },
  transitive: {
    title: "Transitivity",
    adjective: "transitive",
    text: "This is about R: ≤ is always transitive. In /check, give every pair of R, since it is not closed for you.",
    aliases: ["transitivity"],
    related: ["axiom 4"],
  },
  discrete: {
    title: "Discreteness",
    adjective: "discrete",
    text: "With no greater worlds to look at, ⊃ and ¬ are classical.",
    aliases: ["discreteness", "equality"],
    related: ["logic K"],
  },
  heredity: {
    title: "Heredity",
    adjective: "hereditary",
    text: "It is asked of atoms. With FC, it then holds of every formula.",
    aliases: ["persistence", "persistency", "monotonicity", "upward closed"],
    related: ["rule trans", "forcing"],
  },
};

function conditionEntry(condition: Condition | "heredity"): Entry {
  const { title, adjective, text, aliases = [], related } = ABOUT_CONDITIONS[condition];
  const asking = condition === "heredity" ? [] : LOGICS.filter((logic) => requires(logic, condition));
  const content: Entry["content"] = () => {
    const figure = conditionFigure(condition);
    const who = asking.length > 0 ? `It is a frame condition of ${listed(asking)}.` : "Every model must meet it.";
    return { text: [figure.text, text, who], figure };
  };
  return { kind: "condition", name: condition, title, aliases: [adjective, ...aliases], related, content };
}

export const LOGIC_ENTRIES: readonly Entry[] = LOGICS.map(logicEntry);
export const CONDITION_ENTRIES: readonly Entry[] = [...CONDITIONS, "heredity" as const].map(conditionEntry);
