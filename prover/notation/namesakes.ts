/** Names that binest takes for one of its logics, and that the literature also gives to another. */
import { logicNamed } from "../logics/logics.js";

/** For each such name in this text, what it was read as. Only the letter case tells iK from IK. */
export function notesOnLogics(names: string): string[] {
  return [...new Set(names.match(/(?<![\p{L}\d])i[A-Z][A-Z\d]{0,6}(?![\p{L}\d])/gu))].flatMap((name) => {
    const logic = logicNamed(name);
    if (!logic || /^iP[LC]$/.test(name)) return [];
    const instead = logic === "IK" ? " For that one, ask in CK, which agrees with it on formulas with no ◇." : "";
    return `${name} was read as ${logic}. With a small i, it often names a weaker logic that has □ and no ◇, where the verdict may differ.${instead}`;
  });
}
