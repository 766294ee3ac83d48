import type { Limits } from "../../prover/budget.js";
import { checkHilbert } from "../../prover/hilbert/check.js";
import type { Logic } from "../../prover/logics.js";
import { ascii } from "../../prover/notation/print.js";
import type { Reply } from "../core/reply.js";
import type { JobTable } from "../work/jobs.js";
import { hilbertReply } from "./hilbert.js";
import { referenceReply } from "./reference.js";

export const jobs = {
  referenceTopic: referenceReply,

  /** `settled` has the formulas on which the reply passes a verdict, so that an open exercise can be kept secret. */
  async hilbertProof(
    { proof, logic }: { proof: string; logic: Logic },
    limits: Limits,
  ): Promise<{ reply: Reply; settled: string[] }> {
    const report = checkHilbert(proof, logic, limits);
    const firstBad = report.lines.find(({ status }) => status === "bad")?.formula ?? report.conclusion;
    return { reply: await hilbertReply(report), settled: [...new Set([report.conclusion, firstBad])].map(ascii) };
  },
} satisfies JobTable;
