/** What the help leaves out in a course whose logics are all classical. */

const INTUITIONISTIC =
  /[≤≥⊩⊮⟨]|<=|\b(?:L?IK\w*|IS[45]|FIK|CK|CS4|WK|IPL|[FDB]C|RV)\b|\b(?:[Ff]orc(?:e[sd]?|ing)|blocks?|paper|fallible|nested)\b|onfluen|eredit|ntuitionis/;

/** Whether this line, example or label would speak of ≤, forcing, confluence, blocks or the paper. */
export function isIntuitionistic(text: string): boolean {
  return INTUITIONISTIC.test(text);
}
