import type { Limits } from "../../../prover/base/budget.js";
import { outsideLanguage } from "../../../prover/language.js";
import { notesOnLogics } from "../../../prover/notation/namesakes.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { entriesOf, weakestProving } from "../../../render/explain/verdicts.js";
import { comparisonFigure } from "../../../render/figures/compare.js";
import { toPicture } from "../../../render/png.js";
import type { Control, Reply } from "../../core/reply.js";
import { type Choice, chosenLogics } from "./choice.js";
import { comparisonLines, teachEach } from "./every-logic.js";
import { openButton } from "./question.js";

const LABELS = { valid: "proof", invalid: "countermodel", unknown: "try longer" } as const;
const MOST_BUTTONS = 10;
const MOST_EXPLAINED = 3;
const MENU_LENGTH = 25;

export async function compareLogics(
  { formula, ...choice }: Choice & { formula: string },
  limits: Limits,
): Promise<Reply> {
  const reading = read(formula, CHAT_LIMITS);
  const verdicts = teachEach(reading.goal, chosenLogics(choice, reading), limits);
  const choices = entriesOf(verdicts)
    // /prove in a classical logic takes no ⟨⟩ blocks.
    .filter(([logic]) => !outsideLanguage(reading.goal, logic))
    .map(([logic, { verdict }]) => ({ label: `${logic}: ${LABELS[verdict]}`, value: logic }));
  // The explanation of a difference cites lines of these proofs.
  const differ = entriesOf(verdicts).some(([, { verdict }]) => verdict === "invalid");
  const inWords = (differ ? weakestProving(verdicts) : [])
    .filter((logic) => choices.some(({ value }) => value === logic))
    .slice(0, MOST_EXPLAINED)
    .map((logic) => openButton(`${logic}: in words`, "export", { formula, logic, format: "words" }));
  return {
    text: [...comparisonLines(reading, verdicts), ...notesOnLogics(choice.logics ?? "")],
    lead: 1,
    pictures: [await toPicture(comparisonFigure(reading.goal, verdicts), "comparison.png")],
    controls: [...waysToEvidence(formula, choices), ...inWords],
  };
}

function waysToEvidence(formula: string, all: readonly { label: string; value: string }[]): Control[] {
  // A menu's values must be short, and hold no comma.
  const defined = all.filter(({ value }) => value.includes("+"));
  if (defined.length > 0 && all.length > MOST_BUTTONS) {
    return [all.filter((each) => !defined.includes(each)), defined].flatMap((some) => waysToEvidence(formula, some));
  }
  if (all.length <= MOST_BUTTONS)
    return all.map(({ label, value }) => openButton(label, "prove", { formula, logic: value }));
  return Array.from({ length: Math.ceil(all.length / MENU_LENGTH) }, (_, index) => {
    const choices = all.slice(index * MENU_LENGTH, (index + 1) * MENU_LENGTH);
    const label = `Evidence in ${choices[0].value} to ${choices.at(-1)?.value}`;
    return {
      kind: "menu",
      label,
      option: "logic",
      choices,
      call: { command: "prove", args: { formula } },
      shared: true,
    };
  });
}
