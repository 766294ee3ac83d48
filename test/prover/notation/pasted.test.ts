/** Formulas with the name of a logic, and with whatever else is pasted around them. */
import { expect, test } from "vitest";
import { readLogic, settleLogic } from "../../../prover/notation/logic.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { refusal } from "./support.js";

const tex = String.raw;

test.each([
  ["IK ⊢ □p → p", "IK"],
  ["ipc |= □p → p", "IPL"],
  ["**IS4** ⊢ □p → p", "IS4"],
  ["𝐊 ⊢ □p → p", "K"],
  [tex`\[ {\bf K} \vdash \Box p \to p \]`, "K"],
  [tex`\mathsf{T} \vdash \Box p \to p`, "KT"],
  [tex`S_4 \models \Box p \to p`, "S4"],
  [tex`\vdash_{\mathsf{IK}} \Box p \to p`, "IK"],
  [tex`\vdash_{\mathrm{S}5} \Box p \to p`, "S5"],
  [tex`\vdash_{CK}box p \to p`, "CK"],
  ["|-_B []p -> p", "KTB"],
  ["⊢T □p → p", "KT"],
  ["⊢ KD45 □p → p", "KD45"],
  ["□p → p ∈ KT", "KT"],
  ["IK: []p -> p", "IK"],
  ["[]p -> p (S4)", "S4"],
  ["In WK, []p -> p", "WK"],
  ["Is []p -> p valid in KT?", "KT"],
  ["Prove that FIK ⊢ □p → p.", "FIK"],
])("%s names %s", (text, logic) => expect(read(text)).toEqual({ ...read("[]p -> p"), logic }));

test.each([
  ["S4 -> S4", "S4 -> S4"],
  ["IK |- IK", "IK -> IK"],
  ["S4 |- S5", "S4 -> S5"],
  ["B |- p", "B -> p"],
  ["IK, p |- p", "IK & p -> p"],
  ["IK ⇒ p", "IK -> p"],
  ["|- K -> K", "K -> K"],
  [tex`\mathbf{B} \vdash \mathbf{A}`, "B -> A"],
  ["neg v pos", "neg | pos"],
  ["!p -> p", "~p -> p"],
  ["p & (K)", "p & K"],
  [tex`\neg p & q`, "~p & q"],
])("%s keeps its atoms", (text, ascii) => expect(read(text)).toMatchObject({ ascii, logic: undefined, notes: [] }));

test("an option wins over the text, and the text over the default, each with a note", () => {
  const settled = (text: string, asked?) => {
    const { logic, reading } = settleLogic(read(text), asked);
    return [logic, ...reading.notes];
  };
  expect(settled("p")).toEqual(["LIK"]);
  expect(settled("IK |- p")).toEqual(["IK", expect.stringContaining("naming the logic, IK")]);
  expect(settled("IK |- p", "K")).toEqual(["K", expect.stringContaining("names the logic IK, but K")]);
  expect(refusal(() => readLogic("LKI")).message).toContain("Did you mean LIK?");
});

test.each([
  "3.1 □p → p",
  "1(b) □p → p % a comment",
  tex`\question[5] $\Box p \to p \eqno(1)$`,
  tex`\item[$\bullet$] $\Box p \to p$`,
  "[3] □p → p",
  "□p → p   (12)",
  "• □p → p",
  "Exercise 4. Show that $\\Box p \\to p$ is valid.",
  tex`\begin{enumerate}[label=(\alph*)] \item $\Box p \to p$ \end{enumerate}`,
  tex`\begin{align*} &\Box p \\ &\quad\to p \tag{T} \end{align*}`,
  tex`\begin{array}{rcl} \Box p & \to & p \end{array}`,
  "◻\np\n→\np\n{\\displaystyle \\Box p\\to p}",
  tex`◻ p {\displaystyle \Box p} ⟹ p {\displaystyle \implies p}`,
  tex`<math>\Box p \to p</math>`,
  "&#9633;p &rarr; p",
  tex`\<box>p \<longrightarrow> p`,
  "tff(c, conjecture, [.] p => p).",
  "% a comment\nqmf(a, axiom, #box : p).\nqmf(c, conjecture, p).",
  "theorem t (p : Prop) : □p → p := by",
  "nec p imp p",
])("%j is □p ⊃ p", (text) => expect(read(text)).toMatchObject({ ascii: "[]p -> p", logic: undefined, notes: [] }));

test.each([
  ["(a) □p → p", "[]p -> p", "taken for a label"],
  ["Axiom T: □p → p", "[]p -> p", "taken for a label"],
  ["**T**: □p → p", "[]p -> p", "taken for a label"],
  ["(Löb) □p → p", "[]p -> p", "taken for a label"],
  ["φ := □p → p", "[]p -> p", "taken for a label"],
  ["T, Reflexivity Axiom: □p → p.", "[]p -> p", "taken for a label"],
  [tex`\text{(K)} & \Box p \to p`, "[]p -> p", "taken for a label"],
  [tex`K & $\Box p \to p$ \\`, "[]p -> p", "taken for a label"],
  ["k4: □p → p", "[]p -> p", "taken for a label"],
  ["□p → p (reflexivity)", "[]p -> p", "taken for a label"],
  [tex`\Box p \to p & \text{(K)} \\`, "[]p -> p", "For the logic, start with |-_K"],
  [tex`□p→p\Box p \to p□p→p`, "[]p -> p", "three times"],
  ["p→qp→q", "p -> q", "twice"],
  ["- □p → p", "~[]p -> p", "item of a list"],
  ["K ⊢ p", "K -> p", "For the logic"],
  ["B ⊢ □p", "B -> []p", "For the logic"],
  ["LKI ⊢ p", "LKI -> p", "Did you mean LIK?"],
  ["⊬ p", "p", "stroke"],
  ["NKpNp", "NKpNp", "~(p & ~p)"],
  ["Kp -> p", "Kp -> p", "[] for K"],
  ["p -> tt", "p -> tt", "true and false"],
  ["!A → □!A", "~A -> []~A", "only names a formula"],
  ["!p -> ~q", "~p -> ~q", "another tool's □"],
])("%j is %s, with a note", (text, ascii, note) =>
  expect(read(text)).toMatchObject({ ascii, logic: undefined, notes: [expect.stringContaining(note)] }),
);

test.each([
  ["|-_{GL} p", "no logic “GL”"],
  ["T |- p", "constant ⊤ or an atom"],
  ["(p) (p -> q)", "Join two formulas"],
  ["p -> q (r)", "If it is a label"],
  ["p: a", "is a label"],
  ["[a]p -> p", "no index"],
  [tex`\Box_i p`, "no index"],
  ["1 p -> q", "If it numbers the formula"],
  [tex`\item $p$ \item $q$`, "one formula at a time"],
  [tex`\itemize p`, "not known here"],
  ["1. p -> ", "after “->”"],
  ["fof(c, conjecture, p). fof(a, axiom, q).", "Put that last"],
])("%j is refused with %j", (text, advice) => expect(refusal(() => read(text)).message).toContain(advice));

test("a bare formula has no label", () => {
  expect(refusal(() => read("1. p -> p", CHAT_LIMITS, { bare: true })).message).toContain("Expected a formula");
});
