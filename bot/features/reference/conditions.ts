/** A page for each frame condition. It follows from the declaration, and a remark is added where there is one. */
import { conditionOf, isBasic, NAMED_CONDITIONS, speaksOf } from "../../../prover/logics/conditions.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { ALL_LOGICS, type Condition, definitionOf, guarantees } from "../../../prover/logics/logics.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { conditionFigure } from "../../../render/figures/conditions.js";
import { capitalized } from "../../../render/text/words.js";
import type { Content, Entry } from "./entry.js";
import { fromWeakest } from "./where.js";

interface Remark extends Pick<Entry, "aliases" | "related"> {
  readonly text: string;
  /** In a classical course, if `text` will not do. */
  readonly classical?: string;
}

const REMARKS: Readonly<Partial<Record<Condition, Remark>>> = {
  FC: {
    text: "Going up ≤ loses no successor, so ◇ may look only at a world's own successors.",
    aliases: ["forward", "confluence"],
    related: ["rule inter→", "condition DC", "condition BC"],
  },
  DC: {
    text: "Going up ≤ gains no successor that is wholly new, so □ may look only at a world's own successors.",
    aliases: ["downward"],
    related: ["axiom RV", "rule inter↓"],
  },
  BC: {
    text: "A step up ≤ after a step along R can always be taken before it instead.",
    aliases: ["backward"],
    related: ["axiom FS", "rule inter←"],
  },
  serial: { text: "R has no dead end, so □⊥ holds nowhere.", related: ["axiom D", "rule D"] },
  reflexive: {
    text: "This is about R: ≤ is always reflexive. In /check, give each loop, as in a R a.",
    classical: "In /check, give each loop, as in a R a.",
    related: ["axiom T"],
  },
  symmetric: {
    text: "Every step along R can be taken back. With FC, it gives BC.",
    classical: "Every step along R can be taken back.",
    related: ["axiom B"],
  },
  transitive: {
    text: "This is about R: ≤ is always transitive. In /check, give every pair of R, since it is not closed for you.",
    classical: "In /check, give every pair of R, since it is not closed for you.",
    related: ["axiom 4"],
  },
  euclidean: {
    text: "The successors of a world all see each other, and themselves.",
    aliases: ["Euclideanness", "Euclideanity"],
    related: ["axiom 5"],
  },
  discrete: {
    text: "With no greater worlds to look at, ⊃ and ¬ are classical.",
    aliases: ["equality"],
    related: ["logic K"],
  },
};

function conditionEntry(condition: Condition): Entry {
  const { noun, adjective, fullName } = conditionOf(condition);
  const { text, classical = text, aliases = [], related } = REMARKS[condition] ?? {};
  const content = (remark: string | undefined, among: readonly Logic[]): Content => {
    const figure = conditionFigure(condition);
    const meeting = among.filter((logic) => !definitionOf(logic).propositional && guarantees(logic, condition));
    const who = meeting.length > 0 ? [`It holds in the frames of ${fromWeakest(meeting)}.`] : [];
    return { text: [figure.text, ...(remark ? [remark] : []), ...who], figure };
  };
  return {
    kind: "condition",
    name: condition,
    title: capitalized(fullName ? `${fullName} (${noun})` : noun),
    aliases: [noun, adjective, fullName ?? noun, ...aliases],
    related,
    content: () => content(text, ALL_LOGICS),
    classical: { content: () => content(classical, ALL_LOGICS.filter(isClassical)) },
    concerns: (logics) =>
      (condition !== "discrete" && (isBasic(condition) || speaksOf(condition, "R"))) || !logics.every(isClassical),
  };
}

const HEREDITY: Entry = {
  kind: "condition",
  name: "heredity",
  title: "Heredity",
  aliases: ["hereditary", "persistence", "persistency", "monotonicity", "upward closed"],
  related: ["rule trans", "forcing"],
  content: () => {
    const figure = conditionFigure("heredity");
    return {
      text: [figure.text, "Every model must meet it. It then holds of every formula, and not just of atoms."],
      figure,
    };
  },
};

export const CONDITION_ENTRIES: readonly Entry[] = [...NAMED_CONDITIONS.map(conditionEntry), HEREDITY];
