/** What a lecturer would not put on the board, whatever its verdicts. */
import { ordered } from "../core/formulas.js";
import { cuts, fits, type Profile, TRIVIAL } from "./minimality.js";
import { ATOMS, countOf, fromPolish, operandsOf, type Polish, partAt, partsOf, polarities } from "./prefix-notation.js";
import { seemsValid } from "./sample-models.js";

/**
 * No thicket of prefixes or constants, and no long propositional formula under a modality. Each atom is both assumed and
 * to be proved, and occurs at most three times: otherwise it is a constant in disguise. Where the logic is `layered`, so
 * that a world is never tied to one at another distance, it also keeps to one modal depth, or one letter plays two roles.
 */
export function isReadable(polish: Polish, layered: boolean): boolean {
  if (/NNN|[NLM]{4}|LLL|MMM|(?<!M)T|(?<!L)F/.test(polish) || /(?:N+[^N]+){4}|[TF].*[TF].*[TF]/.test(polish))
    return false;
  const [positive, depths] = [polarities(polish), modalDepths(polish)];
  for (const name of ATOMS) {
    const places: number[] = [];
    for (let at = polish.indexOf(name); at >= 0; at = polish.indexOf(name, at + 1)) places.push(at);
    const [first] = places;
    if (places.length > 3 || (layered && places.some((at) => depths[at] !== depths[first]))) return false;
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
export function isClumsy(polish: Polish, profile: Profile): boolean {
  return (
    conclusionOf(polish)[0] === "K" ||
    hasTwins(polish) ||
    partsOf(polish)
      .slice(1)
      .some((part) => isRoundabout(part, profile))
  );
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

function isRoundabout(part: Polish, { validIn, invalidIn }: Profile): boolean {
  if (part.length === 1) return false;
  const logics = [...validIn, ...invalidIn].filter((logic) => logic !== TRIVIAL);
  const isSame = (other: Polish): boolean =>
    logics.every((logic) => seemsValid(`KC${part}${other}C${other}${part}`, logic));
  return logics.some((logic) => seemsValid(part, logic)) || isSame("F") || cuts(part).some(({ cut }) => isSame(cut));
}

/** Its length, and something more for each feature that makes a formula look made up. The least awkward are set first. */
export function awkwardness(polish: Polish, family: Profile & { readonly layered: boolean }): number {
  const parts = partsOf(polish);
  const count = (pattern: RegExp): number => parts.filter((part) => pattern.test(part)).length;
  const isModal = /[LM]/.test(polish);
  const bodies = parts.filter((part) => /^[LM]N*[KAC]/.test(part));
  const subjects = new Set(bodies.map((body) => [...new Set(body.match(/[a-z]/g))].sort().join()));
  const features: [weight: number, times: number | boolean][] = [
    // An atom three times over; a constant; a third atom with no modality to tell it from the others.
    [isModal ? 7 : 4, [...ATOMS].filter((name) => countOf(polish, name) > 2).length],
    [3, countOf(polish, "TF")],
    [3, !isModal && polish.includes(ATOMS[2])],
    // A modality over p ⊃ ¬q facing one over p ∧ q is a short formula with a propositional puzzle put in for an atom.
    [6, bodies.length - subjects.size],
    [6, bodies.filter((body) => countOf(body, "KAC") > 1).length],
    [isModal ? 5 : 0, count(/^NC|^A(.)N\1$|^AN(.)\2$/)],
    // So is one with two atoms and all its modalities in one place.
    [6, polish.includes(ATOMS[1]) && polish.match(/[LM][LMN]*/g)?.length === 1],
    // Modalities piled up, or at uneven depths where no condition is about depth.
    [6, count(/^[LM]{3}/)],
    [5, family.layered && count(/^[LM][^LM]+[LM]/) > 0],
    [4, bodies.some((body) => countOf(body, "LM") > 2)],
    // Negations strewn about, and a disjunction of implications.
    [2, Math.max(0, (polish.match(/N+/g) ?? []).length - 2)],
    [isModal ? 1 : 0, count(/^[KAC]([a-z]N[a-z]|N[a-z][a-z])$/)],
    [2, parts.filter((part) => part[0] === "A" && operandsOf(part).some((each) => each[0] === "C")).length],
    [6, polish[0] === "A" && polish.length > 7],
    [3, isModal && polish.includes("Np") && polish.includes("Nq")],
    [3, !family.layered && polish.includes(ATOMS[1]) && polish.includes("N")],
    // A negation that the verdicts can do without.
    [
      5,
      [...polish.matchAll(/NN/g)].some(({ index }) => hasVerdictsOf(polish.slice(0, index) + polish.slice(index + 2))),
    ],
  ];
  function hasVerdictsOf(other: Polish): boolean {
    return family.invalidIn.length > 0 && fits(other, family, seemsValid);
  }
  return features.reduce((sum, [weight, times]) => sum + weight * Number(times), polish.length);
}
