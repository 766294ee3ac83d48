import { checkModel } from "./check.js";
import { compareLogics } from "./compare.js";
import { answerQuestion, exportEvidence } from "./question.js";

export const jobs = { answerQuestion, exportEvidence, compareLogics, checkModel };
