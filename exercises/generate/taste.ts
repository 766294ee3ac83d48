/** What a lecturer would not put on the board, whatever its verdicts. */
import { ordered } from "../formulas.js";
import { ATOMS, countOf, fromPolish, operandsOf, type Polish, partAt, partsOf, polarities } from "./polish.js";
import { seemsValid } from "./sieve.js";
import { cuts } from "./tight.js";

/**
 * No thicket of prefixes or constants, and no long propositional formula under a modality.
 * Each atom is both assumed and to be proved, occurs at most three times, and keeps
 * to one modal depth: otherwise it is a constant in disguise, or one letter plays two roles.
 */
export function isReadable(polish: Polish): boolean {
  if (/NNN|[NLM]{4}|[LM]{3}|(?<!M)T|(?<!L)F/.test(polish) || /(?:N+[^N]+){4}|[TF].*[TF].*[TF]/.test(polish))
    return false;
  const [positive, depths] = [polarities(polish), modalDepths(polish)];
  for (const name of ATOMS) {
    const places: number[] = [];
    for (let at = polish.indexOf(name); at >= 0; at = polish.indexOf(name, at + 1)) places.push(at);
    const [first] = places;
    if (places.length > 3 || places.some((at) => depths[at] !== depths[first])) return false;
    if (places.length > 0 && places.every((at) => positive[at] === positive[first])) return false;
  }
  return countOf(polish, "LM") <= 6 && !partsOf(polish).some((part) => /^[LM][^LM]{7,}$/.test(part));
}

function modalDepths(polish: Polish): number[] {
  const depths = Array<number>(polish.length).fill(0);
  for (const { index } of polish.matchAll(/[LM]/g)) {
    for (let at = index + partAt(polish, index).length - 1; at > index; at--) depths[at]++;
  }
  return depths;
}

/** It asks two questions at once, has two atoms that do the same job, or has a part that is a theorem or says something simple in a roundabout way. */
export function isClumsy(polish: Polish): boolean {
  return conclusionOf(polish)[0] === "K" || hasTwins(polish) || partsOf(polish).slice(1).some(isRoundabout);
}

function hasTwins(polish: Polish): boolean {
  return ["pq", "pr", "qr"].some((pair) => {
    if (countOf(polish, pair[0]) !== countOf(polish, pair[1])) return false;
    const swapped = polish.replace(/[a-z]/g, (letter) => (pair.includes(letter) ? pair.replace(letter, "") : letter));
    return swapped !== polish && ordered(fromPolish(swapped)) === ordered(fromPolish(polish));
  });
}

function conclusionOf(polish: Polish): Polish {
  return polish[0] === "C" ? conclusionOf(operandsOf(polish)[1]) : polish;
}

function isRoundabout(part: Polish): boolean {
  if (part.length === 1) return false;
  const isSame = (other: Polish): boolean => seemsValid(`KC${part}${other}C${other}${part}`, "FIK");
  return seemsValid(part, "IK") || seemsValid(part, "LIK") || isSame("F") || cuts(part).some(({ cut }) => isSame(cut));
}
