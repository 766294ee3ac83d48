import type { Limits } from "../../../prover/budget.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { nestedIn } from "../../../prover/sequent.js";
import { comparisonFigure } from "../../../render/compare.js";
import { toPicture } from "../../../render/png.js";
import { ORDERED_LOGICS } from "../../../render/words.js";
import type { Reply } from "../../core/reply.js";
import { comparisonLines, teachEach } from "./every-logic.js";
import { openButton } from "./question.js";

const BUTTONS = { valid: "proof", invalid: "countermodel", unknown: "try longer" } as const;

export async function compareLogics(formula: string, limits: Limits): Promise<Reply> {
  const reading = read(formula, CHAT_LIMITS);
  const verdicts = teachEach(reading.goal, limits);
  const hasImplicationBlocks = nestedIn(reading.goal).some(({ blocks }) => blocks.some(({ kind }) => kind === "imp"));
  // /prove in K takes no ⟨⟩ blocks.
  const shown = ORDERED_LOGICS.filter((logic) => logic !== "K" || !hasImplicationBlocks);
  return {
    text: comparisonLines(reading, verdicts),
    lead: 1,
    pictures: [await toPicture(comparisonFigure(reading.goal, verdicts), "comparison.png")],
    controls: shown.map((logic) =>
      openButton(`${logic}: ${BUTTONS[verdicts[logic].verdict]}`, "prove", { formula, logic }),
    ),
  };
}
