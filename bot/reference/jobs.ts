import type { Limits } from "../../prover/budget.js";
import { checkHilbert } from "../../prover/hilbert/check.js";
import type { Logic } from "../../prover/logics.js";
import type { Reply } from "../core/reply.js";
import type { JobTable } from "../work/jobs.js";
import { hilbertReply } from "./hilbert.js";
import { referenceReply } from "./reference.js";

export const jobs = {
  referenceTopic: referenceReply,
  hilbertProof: ({ proof, logic }: { proof: string; logic: Logic }, limits: Limits): Promise<Reply> =>
    hilbertReply(checkHilbert(proof, logic, limits)),
} satisfies JobTable;
