import type { Rule } from "../syntax/derivation.js";
import type { Side } from "../syntax/sequent.js";

/** The side on which each rule finds its principal formulas. The axioms (id) and (id*) have theirs on both. */
export const PRINCIPAL_SIDE: Readonly<Partial<Record<Rule, Side>>> = {
  botL: "left",
  topR: "right",
  id: "left",
  andL: "left",
  andR: "right",
  orL: "left",
  orR: "right",
  impL: "left",
  impR: "right",
  impRKnown: "right",
  impRClassical: "right",
  boxL: "left",
  boxR: "right",
  boxRGlobal: "right",
  diaL: "left",
  diaR: "right",
  trans: "left",
  TBox: "left",
  TDia: "right",
  fourBox: "left",
  fourDia: "right",
  bBox: "left",
  bDia: "right",
  fiveBox: "left",
  fiveDia: "right",
  diaRGlobal: "right",
  idAny: "left",
};
