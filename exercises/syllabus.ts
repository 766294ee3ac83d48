/**
 * Fifteen weeks of five exercises, from intuitionistic basics to what separates LIK from IK and FIK. Each is written as
 * an instructor would write it, and the prover settles it like any other.
 */
import type { Fields } from "./exercise.js";
import { CALCULI } from "./syllabus/calculi.js";
import { CONFLUENCE } from "./syllabus/confluence.js";
import { INTUITIONISTIC } from "./syllabus/intuitionistic.js";
import { MODAL } from "./syllabus/modal.js";

export const SYLLABUS: readonly Fields[] = [...INTUITIONISTIC, ...MODAL, ...CONFLUENCE, ...CALCULI];
