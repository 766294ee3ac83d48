/** The topics that are not one rule, axiom, logic or condition. */
import { definitionOf } from "../../../prover/logics/logics.js";
import { isClassical } from "../../../prover/notation/dialect.js";
import { parseSequent } from "../../../prover/notation/parse.js";
import { sequentFigure } from "../../../render/figures/sequent.js";
import { type Entry, lines } from "./entry.js";
import { HILBERT_PAGE } from "./hilbert.js";

const SYMBOLS = String.raw`¬  ~  !  not       \neg
∧  &  /\  and      \land
∨  |  \/  or       \lor
⊃  ->  implies     \to
↔  <->  iff        \iff
□  []  box         \Box
◇  <>  dia         \Diamond
⊤  true            \top
⊥  false  _|_      \bot
⇒  |-              \vdash`;

export const PAGES: readonly Entry[] = [
  {
    kind: "page",
    name: "notation",
    title: "Typing formulas",
    aliases: ["syntax", "symbols", "formula", "formulas", "connectives", "latex", "precedence", "atoms"],
    related: ["sequents", "models", "forcing"],
    content: () => ({
      text: [
        { pre: SYMBOLS },
        ...lines(
          "¬ □ ◇ bind tightest, then ∧, ∨, ⊃ and ↔. `p -> q -> r` is `p -> (q -> r)`.",
          "Atoms look like `p`, `A`, `p1`, `p_1`, `p'`, `rain` or `φ`, and their letter case matters.",
          "`A, B |- C, D` is a sequent, and means `A & B -> C | D`.",
          "`S4 |- A` or `|-_S4 A` asks about A in the logic S4.",
          "You can paste from a PDF or from LaTeX. Every reply repeats what was read.",
        ),
      ],
    }),
  },
  {
    kind: "page",
    name: "sequents",
    title: "Bi-nested sequents",
    aliases: ["sequent", "bi-nested", "bi-nested sequents", "block", "blocks", "modal block", "implication block", "⇒"],
    related: ["rules", "notation"],
    content: () => ({
      text: lines(
        "Read a sequent as a world that forces all that is left of ⇒, and nothing on the right. A derivation shows that there is no such world.",
        "An implication block ⟨…⟩ is a greater world, and a modal block […] an R-successor. Blocks stand on the right, and nest.",
        "Type the one in the picture as `[]p |- <>q, <r |- s>, [p |- q]`, or paste it from the paper.",
      ),
      figure: sequentFigure(parseSequent("[]p |- <>q, <r |- s>, [p |- q]")),
    }),
    classical: {
      title: "Sequents",
      content: () => ({
        text: lines(
          "Read a sequent as a world where all that is left of ⇒ is true, and all on the right is false. A derivation shows that there is no such world.",
          "A sequent in [ ], on the right, is a world that this one sees. It may have successors of its own.",
          "Type the one in the picture as `[]p |- <>q, [p |- q]`.",
        ),
        figure: sequentFigure(parseSequent("[]p |- <>q, [p |- q]")),
      }),
    },
  },
  {
    kind: "page",
    name: "models",
    title: "Typing models",
    aliases: ["model", "kripke", "kripke model", "valuation", "worlds"],
    related: ["check", "conditions", "forcing", "fallible worlds"],
    content: () => ({
      text: lines(
        "`a <= b; a R c; p: b, c` has three worlds: b is above a, a sees c, and p holds at b and c.",
        "Chains: `a <= b <= c R d`",
        "Pairs: `R = {(0,1), (1,2)}; <= = {(0,2)}`",
        "Atoms: `V(p) = {b, c}` or `b |= p, q`",
        "A world on its own: `a`. The refuting world: `root = a`",
        "≤ is closed for you. R and the atoms are taken exactly as typed, so list an atom at every world where it holds.",
        "A model that the bot printed can be pasted back.",
      ),
    }),
    classical: {
      content: () => ({
        text: lines(
          "`a R b; a R c; p: b, c` has three worlds: a sees b and c, and p is true at b and c.",
          "Chains: `a R b R c`",
          "Pairs: `R = {(0,1), (1,2)}`",
          "Atoms: `V(p) = {b, c}` or `b |= p, q`",
          "A world on its own: `a`. The world where the formula is false: `root = a`",
          "R is taken exactly as typed, so list every pair, loops too. In S5 you may leave R out, and then every world sees every world.",
          "A model that the bot printed can be pasted back.",
        ),
      }),
    },
  },
  {
    kind: "page",
    name: "forcing",
    title: "Forcing",
    aliases: ["semantics", "truth", "validity", "valid", "⊩", "□", "◇", "⊃", "¬", "∧", "∨"],
    related: ["condition heredity", "conditions", "models", "fallible worlds"],
    content: () => ({
      text: lines(
        "A model has worlds, a preorder ≤, a relation R, and atoms that stay true up ≤. A world x forces:",
        "`A ∧ B` if it forces both, and `A ∨ B` if it forces one;",
        "`A ⊃ B` if every x′ ≥ x that forces A forces B;",
        "`¬A` if no x′ ≥ x forces A;",
        "`◇A` if every x′ ≥ x has an R-successor that forces A. With FC, as in LIK and IK, one successor of x itself is enough;",
        "`□A` if every R-successor of every x′ ≥ x forces A. With DC, as in LIK, the successors of x itself are enough.",
        "A formula is valid in a logic if every world of every model of that logic forces it.",
      ),
    }),
    classical: {
      title: "Truth at a world",
      content: () => ({
        text: lines(
          "A model has worlds, a relation R between them, and the atoms that are true at each. At a world x:",
          "`¬`, `∧`, `∨` and `⊃` follow their truth tables;",
          "`□A` is true if A is true at every world that x sees, and so also if x sees none;",
          "`◇A` is true if A is true at some world that x sees.",
          "A formula is valid in a logic if it is true at every world of every model of that logic.",
        ),
      }),
    },
  },
  {
    kind: "page",
    name: "fallible worlds",
    title: "Fallible worlds",
    aliases: ["fallible", "fallible world", "fallibility", "exploding world", "inconsistent world"],
    concerns: (logics) => logics.some((logic) => definitionOf(logic).fallible),
    related: ["logic CK", "logic CS4", "axiom N", "models"],
    content: () => ({
      text: lines(
        "In CK and CS4 a world may be fallible: it forces ⊥ and every atom. It must see some world, and every world that it sees or lies below is fallible too. So it forces every formula.",
        "A world that sees a fallible one can force `◇⊥`, which is why `¬◇⊥` fails in CK.",
        "Type them as `fallible: b`, as in `/check logic:CK a R b; b R b; fallible: b formula: ~<>false`.",
      ),
    }),
  },
  HILBERT_PAGE,
  {
    kind: "page",
    name: "disjunction property",
    title: "The disjunction property",
    concerns: (logics) => !logics.every(isClassical),
    related: ["logic LIK", "logic LIKD"],
    content: () => ({
      text: lines(
        "A logic has it if A or B is a theorem whenever A ∨ B is. LIKD and LIKT have it.",
        "LIK does not: a world sees nothing or something, so `□⊥ ∨ ◇⊤` is valid, and neither half is.",
        "Try `/prove []false | <>true`.",
      ),
    }),
  },
];
