/**
 * The kinds of exercise. Each is the folder of its name, with its plain data in `data.ts`, its rules in `index.ts` and its
 * samples for the tests in `samples.yaml`. Generated plans depend on the order, so a new kind goes last.
 */
export const KINDS: readonly string[] = [
  "classify",
  "refute",
  "separate",
  "gap",
  "frames",
  "derive",
  "hilbert",
  "saturated",
  "flaw",
  "written",
  "decide",
  "formula",
  "model",
  "choice",
  "tableau",
  "condition",
];
