import type { Limits } from "../../../prover/base/budget.js";
import { checkHilbert } from "../../../prover/hilbert/check.js";
import type { Logic } from "../../../prover/logics/logics.js";
import type { Reply } from "../../core/reply.js";
import type { JobTable } from "../../core/work/jobs.js";
import { hilbertReply } from "../evidence/hilbert.js";

export const jobs = {
  async hilbertProof(
    { proof, logic }: { proof: string; logic?: Logic },
    limits: Limits,
  ): Promise<{ reply: Reply; logic: Logic }> {
    const report = checkHilbert(proof, logic, limits);
    return { reply: await hilbertReply(report), logic: report.logic };
  },
} satisfies JobTable;

type Own = typeof jobs;
declare module "../../core/work/jobs.js" {
  interface Jobs extends Own {}
}
