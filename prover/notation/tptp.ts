/** A problem in TPTP's syntax, such as `fof(name, conjecture, p => p).` */
import type { Source } from "./source.js";

const COMMENT = /^[ \t]*%.*/gm;
const WRAPPER = /\s*(?:fof|qmf|tff|thf|cnf)\s*\(\s*[\w' -]{1,80},\s*(\w+)\s*,/dy;
const ENDING = /\)\s*\.|\)[\s`]*$/g;
const DECLARATIONS = ["type", "logic"];

/** Leaves the conjecture, or with axioms before it the sequent from them to it. */
export function dropTptp(source: Source): void {
  const text = source.text.replace(COMMENT, (comment) => " ".repeat(comment.length));
  const entries: { start: number; role: string; body: string }[] = [];
  for (WRAPPER.lastIndex = text.search(/[^\s`]/); ; WRAPPER.lastIndex = ENDING.lastIndex) {
    const wrapper = WRAPPER.exec(text);
    if (!wrapper) break;
    const start = WRAPPER.lastIndex;
    ENDING.lastIndex = start;
    const ending = ENDING.exec(text);
    if (!ending) throw source.error({ start, end: start }, "Expected “).” to end this TPTP formula. Add it.");
    if (wrapper[1] === "logic") source.note("The problem's own logic was left out. Choose one with the logic option.");
    if (!DECLARATIONS.includes(wrapper[1]))
      entries.push({ start, role: wrapper[1], body: text.slice(start, ending.index) });
  }
  if (entries.length === 0) return;
  const last = entries.length - 1;
  const misplaced = last > 0 && entries.find(({ role }, index) => (role === "conjecture") !== (index === last));
  if (misplaced) {
    const place = { start: misplaced.start, end: misplaced.start };
    throw source.error(place, "Expected a TPTP problem's axioms, and then its one conjecture. Put that last.");
  }
  let plain = "";
  for (const [index, { start, body }] of entries.entries()) {
    const joint = index === 0 ? "" : index === last ? "⊢" : ",";
    plain = `${plain}${joint}`.padEnd(start) + body;
  }
  source.overwrite({ start: 0, end: ENDING.lastIndex }, plain);
}
