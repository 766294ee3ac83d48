/** A checked Hilbert proof as a reply. */
import type { HilbertReport, JudgedLine } from "../../../prover/hilbert/report.js";
import { abridge, clip, show } from "../../../prover/notation/print.js";
import type { Line, Reply } from "../../core/reply.js";
import { counted, plainText, textFile } from "../../core/text.js";
import { evidence } from "./verdict.js";

/** A longer listing is attached, so that the explanation is never crowded out. */
const LONGEST_LISTING = 900;
const MOST_EXPLAINED = 3;
const MARKS = { ok: "✓", bad: "✗", unknown: "?" } as const;

export async function hilbertReply(report: HilbertReport): Promise<Reply> {
  const { lines, firstBad, logic, hypotheses } = report;
  const listing = lines.map(listed);
  const fits = plainText(listing).length <= LONGEST_LISTING;
  const faults = lines.filter(({ status }) => status !== "ok");
  const text: Line[] = [
    heading(report),
    ...report.notes,
    ...(fits ? listing : ["The proof, as it was read, is attached."]),
  ];
  const files = fits ? [] : [textFile("proof.txt", plainText([...listing, "", ...faults.map(explained)]))];
  if (faults.length > 0) text.push("", ...faults.slice(0, MOST_EXPLAINED).map(explained));
  const number = lines.find(({ status }) => status === "bad")?.number;
  const [holds, fails] =
    hypotheses.length > 0
      ? ["follows from the hypotheses", "does not follow from the hypotheses"]
      : ["is valid", "is not valid"];
  if (firstBad?.verdict === "valid") text.push(`Line ${number} ${holds} in ${logic}, so it can be mended.`);
  if (firstBad?.verdict !== "invalid") return { text, files };
  const refutation = await evidence(firstBad);
  return {
    text: [...text, "", `Line ${number} ${fails} in ${logic}, so no proof can have it.`, ...refutation.text],
    pictures: refutation.pictures,
    files: [...files, ...(refutation.files ?? [])],
  };
}

function heading({ verdict, system: { name }, hypotheses, lines, conclusion }: HilbertReport): Line {
  const from = `from the ${hypotheses.length > 1 ? "hypotheses" : "hypothesis"}`;
  const assumed = clip(hypotheses.map((hypothesis) => abridge(hypothesis, 100)).join(", "), 300);
  const goal = [{ code: abridge(conclusion, 300) }, ...(hypotheses.length > 0 ? [` ${from} `, { code: assumed }] : [])];
  if (verdict === "correct") return [{ strong: `A correct proof in ${name} of` }, " ", ...goal];
  if (verdict === "unknown")
    return [{ strong: `Unknown in ${name}:` }, " not every line of this proof of ", ...goal, " was settled."];
  const bad = counted(lines.filter(({ status }) => status === "bad").length, "bad line");
  return [{ strong: `Not yet a proof in ${name} of` }, " ", ...goal, ` (${bad})`];
}

function listed({ number, formula, status, reason, inferred }: JudgedLine): Line {
  const justification = status === "ok" ? ` (${reason}${inferred ? ", inferred" : ""})` : "";
  return [`${MARKS[status]} ${number}. `, { code: show(formula) }, justification];
}

function explained({ number, reason }: JudgedLine): Line {
  return [{ strong: `Line ${number}:` }, ` ${reason}`];
}
