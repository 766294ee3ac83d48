/** A page for each logic. It follows from the logic's definition, and a remark is added where there is one. */

import { axiomNames, axiomsOf, baseOf, formsOf, HILBERT_LOGICS } from "../../../prover/hilbert/axioms.js";
import type { Condition } from "../../../prover/logics/conditions.js";
import { conditionOf, MOST_CASES, NAMED_CONDITIONS, speaksOf, VARIABLES } from "../../../prover/logics/conditions.js";
import {
  ALL_LOGICS,
  definitionOf,
  FAMILIES,
  includedIn,
  isListed,
  type Logic,
  MOST_ADDED,
  WELL_KNOWN_LOGICS,
} from "../../../prover/logics/logics.js";
import { courseLogics, defaultLogic, isClassical, isClassicalCourse } from "../../../prover/notation/dialect.js";
import { ascii } from "../../../prover/notation/print.js";
import { and, type Formula } from "../../../prover/syntax/formula.js";
import { searchEnds } from "../../../prover/termination.js";
import { logicsFigure } from "../../../render/figures/compare.js";
import type { Line } from "../../core/reply.js";
import { listed } from "../../core/text.js";
import { withAtoms } from "./axioms.js";
import { topicMenus } from "./controls.js";
import { type Entry, topicOf } from "./entry.js";

interface Remark extends Pick<Entry, "aliases" | "related"> {
  readonly text: string;
  /** A formula that no weaker logic proves. */
  readonly theorem?: string;
}

export const REMARKS: Readonly<Partial<Record<Logic, Remark>>> = {
  LIK: {
    text: "The paper's local logic, and the default here: both □ and ◇ look only at a world's own successors. Neither it nor IK contains the other.",
    theorem: "[](p | q) -> <>p | []q",
    aliases: ["local", "local intuitionistic modal logic"],
    related: ["axiom RV", "logic IK"],
  },
  LIKD: { text: "It has the disjunction property.", theorem: "[]p -> <>p", related: ["axiom D"] },
  LIKT: { text: "It has the disjunction property.", theorem: "[]p -> p", related: ["axiom T"] },
  LIKT4: { text: "The local counterpart of S4, also called LIS4.", theorem: "[]p <-> [][]p" },
  LIKT5: { text: "The local counterpart of S5, also called LIS5." },
  FIK: {
    text: "What IK and LIK build on. □ looks at the successors of every greater world.",
    theorem: "[](p | q) -> (<>p -> []q) -> []q",
    related: ["axiom wCD"],
  },
  IK: {
    text: "Fischer Servi's logic. □ looks at the successors of every greater world. Neither it nor LIK contains the other.",
    theorem: "(<>p -> []q) -> [](p -> q)",
    aliases: ["Simpson"],
    related: ["axiom FS", "logic LIK"],
  },
  K: {
    text: "Classical modal logic, in which ◇ is the same as ¬□¬.",
    theorem: "~[]~p -> <>p",
    aliases: ["classical", "classical modal logic"],
    related: ["axiom LEM"],
  },
  WK: {
    text: "The paper calls it CCDL. Without FC, ◇A asks every greater world to see A, so ◇ does not distribute over ∨.",
    theorem: "~<>false",
    aliases: ["Wijesekera"],
    related: ["forcing", "axiom DP"],
  },
  CK: {
    text: "Constructive K, the weakest modal logic here. It reads ◇ as WK does, and does not prove ¬◇⊥.",
    theorem: "[](p -> q) -> <>p -> <>q",
    aliases: ["constructive", "constructive K", "constructive modal logic"],
    related: ["axiom N"],
  },
  CS4: {
    text: "Constructive S4. It reads ◇ as WK does, and proves both halves of T and of 4.",
    theorem: "<><>p <-> <>p",
    aliases: ["constructive S4"],
  },
  IPL: {
    text: "Intuitionistic propositional logic.",
    theorem: "~~(p | ~p)",
    aliases: ["intuitionistic logic", "intuitionistic"],
  },
  "S4.2": { text: "It is S4+convergent.", theorem: "<>[]p -> []<>p", related: ["defined logics"] },
  "S4.3": { text: "It is S4+connected.", theorem: "[]([]p -> q) | []([]q -> p)", related: ["defined logics"] },
  KC: {
    text: "The logic of weak excluded middle, or Jankov's logic. It is IPL+directed.",
    theorem: "~p | ~~p",
    aliases: ["Jankov", "weak excluded middle"],
    related: ["defined logics"],
  },
  LC: {
    text: "Gödel–Dummett logic. It is IPL+linear.",
    theorem: "(p -> q) | (q -> p)",
    aliases: ["Dummett", "Gödel-Dummett"],
    related: ["defined logics"],
  },
  CPL: {
    text: "Classical propositional logic.",
    theorem: "p | ~p",
    aliases: ["classical logic"],
    related: ["axiom LEM"],
  },
};

/** That a classical logic's ≤ is equality goes without saying. */
function spokenConditions(logic: Logic): Condition[] {
  return definitionOf(logic).frame.filter((condition) => condition !== "discrete");
}

function framesOf(logic: Logic): string {
  const { fallible, propositional } = definitionOf(logic);
  const frame = spokenConditions(logic);
  const adjectives = frame.map((condition) => conditionOf(condition).adjective);
  return [
    frame.length > 0 ? `Its frames are ${listed(adjectives)}.` : "It takes any frame.",
    ...(fallible ? ["Worlds may be fallible."] : []),
    ...(propositional ? ["It has no □ and no ◇."] : []),
  ].join(" ");
}

/** The strongest logics that it contains. */
function neighboursOf(logic: Logic): string[] {
  const weaker = ALL_LOGICS.filter(
    (other) => other !== logic && includedIn(other, logic) && (isClassical(other) || !isClassical(logic)),
  );
  const next = weaker.filter((one) => !weaker.some((other) => other !== one && includedIn(one, other)));
  return next.length > 0 ? [`It contains ${listed(next)}.`] : [];
}

function systemOf(logic: Logic): string {
  if (!HILBERT_LOGICS.includes(logic)) {
    return `It is defined by its frames: ${isListed(logic) ? "no axiomatisation is known here" : "/hilbert has no system for it"}.`;
  }
  return `In /hilbert it has ${listed([baseOf(logic), ...axiomNames(logic)])}.`;
}

/** A remark's formula, or else one half of each axiom that the logic adds to its family's. */
export function theoremOf(logic: Logic): string | undefined {
  if (!isListed(logic)) return REMARKS[logic]?.theorem;
  const added = axiomsOf(logic).filter(({ condition }) => condition);
  const halves = new Map(added.map((axiom): [string, Formula] => [axiom.name, formsOf(axiom)[1] ?? axiom.schema]));
  return REMARKS[logic]?.theorem ?? (halves.size > 0 ? ascii(withAtoms([...halves.values()].reduce(and))) : undefined);
}

export function logicEntry(logic: Logic): Entry {
  const { text, aliases, related = [] } = REMARKS[logic] ?? {};
  const { fallible } = definitionOf(logic);
  const content: Entry["content"] = () => {
    const theorem = theoremOf(logic);
    return {
      text: [
        ...(text ? [text] : []),
        [framesOf(logic), ...neighboursOf(logic)].join(" "),
        systemOf(logic),
        searchEnds(logic)
          ? "The search always ends, given time."
          : "The search need not end, so a verdict may be “unknown”.",
        ...(theorem ? [["A telling theorem: ", { code: `/prove logic:${logic} ${theorem}` }] as Line] : []),
      ],
      figure: logicsFigure(logic),
    };
  };
  const named = spokenConditions(logic).filter((name) => NAMED_CONDITIONS.includes(name));
  const conditions = named.map((name) => topicOf({ kind: "condition", name }));
  return {
    kind: "logic",
    name: logic,
    title: `The logic ${logic}`,
    aliases,
    concerns: (logics) => isClassical(logic) || !logics.every(isClassical),
    related: [
      ...conditions,
      ...(logic.includes("+") ? ["defined logics"] : []),
      ...(fallible ? ["fallible worlds"] : []),
      ...related,
    ],
    content,
  };
}

export const LOGIC_ENTRIES: readonly Entry[] = [...ALL_LOGICS, ...WELL_KNOWN_LOGICS].map(logicEntry);

const GROUPS = [...Object.keys(FAMILIES).toReversed(), undefined].map((family) => ({
  label: family ? `The cube of ${family}` : "Other logics",
  logics: ALL_LOGICS.filter((logic) => definitionOf(logic).family === family),
}));

export const LOGICS_PAGE: Entry = {
  kind: "page",
  name: "logics",
  title: "The logics",
  aliases: ["logic", "cube", "cubes", "modal cube"],
  content: () => {
    const own = courseLogics();
    const groups = GROUPS.filter(({ logics }) => !isClassicalCourse() || logics.every(isClassical));
    const otherNames = isClassicalCourse() ? "T, KT4 and D45" : "T, KT4, LIS4, CCDL and IPC";
    return {
      text: [
        `Choose one with the logic option. ${defaultLogic()} is the default.`,
        ...[...(own ? [{ label: "This course", logics: own }] : []), ...groups].map(
          ({ label, logics }): Line => [{ strong: `${label}:` }, ` ${logics.join(", ")}`],
        ),
        `Other usual names work too, such as ${otherNames}, and the axioms may come in any order.`,
        "For S4.2, S4.3 and logics of your own, see /binest help topic:defined logics.",
      ],
      figure: logicsFigure(),
      controls: groups.flatMap(({ label, logics }) =>
        topicMenus(
          label,
          logics.map((name) => ({ label: name, value: topicOf({ kind: "logic", name }) })),
        ),
      ),
    };
  },
};

export const DEFINED_LOGICS_PAGE: Entry = {
  kind: "page",
  name: "defined logics",
  title: "Logics of your own",
  aliases: ["define", "defined", "definitions", "own logic", "correspondence", "GL", "Grz"],
  related: ["logic S4.2", "logic S4.3"],
  content: () => {
    const classical = isClassicalCourse();
    const named = NAMED_CONDITIONS.filter((name) => !classical || !speaksOf(name, "≤"));
    return {
      text: [
        [
          "Add frame conditions to a logic with +, as in ",
          { code: classical ? "K4+dense" : "LIK+BC" },
          `. These have names: ${listed(named)}.`,
        ],
        ["Or write one out in brackets: ", { code: "/prove logic:K+(x R y => y R y) []([]p -> p)" }],
        [
          "A variable that occurs only after => is a world that must exist, and “or” separates cases. The form of books works too: ",
          { code: "∀x∀y(xRy → ∃z(xRz ∧ zRy))" },
        ],
        `A definition may add ${MOST_ADDED} conditions, each with ${VARIABLES.length} variables and ${MOST_CASES} cases. The search need not end, so a verdict may be “unknown”.`,
        "GL and Grz cannot be defined so. Their frames have no endless chains, and no first-order condition says that.",
      ],
    };
  },
};
