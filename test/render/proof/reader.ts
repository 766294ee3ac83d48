import type { ProofInWords } from "../../../render/proof/words.js";

const WORLD = "[a-zω][′″‴₀-₉]*";
const SPOKEN = new RegExp(
  `(?<![\\p{L}\\d_'])(${WORLD})(?= (?:[⊩⊮≤≥R]|sees) )|(?<= [≤≥R] )(${WORLD})(?![\\p{L}])`,
  "gu",
);
const BROUGHT = new RegExp(`(?:[Ll]et|any|a world|worlds|(?<=worlds \\S+ ≥ \\S+ )and) (${WORLD})(?= |\\.)`, "gu");
const CLOSED =
  /(as required|excluded[^.]*|we are done|impossible|contradicts [^.]*|forces ⊥|that already|rules out)\.$/;

/**
 * What a careful reader, who has only the text, would object to: a world that was never brought in or is brought in
 * twice, a pair of R that is given as a reason and was never stated, an exclusion that was never made, and a case that
 * does not end.
 */
export function objections({ lines }: Pick<ProofInWords, "lines">) {
  const found: string[] = [];
  const scopes: { depth: number; text: string }[] = [];
  for (const [index, { number, depth, text: written }] of lines.entries()) {
    // A classical proof has other words for the same things.
    const text = written.replaceAll("⊨", "⊩").replaceAll("⊭", "⊮").replaceAll("satisfies", "forces");
    while (scopes.length > 0 && scopes[scopes.length - 1].depth > depth) scopes.pop();
    for (const sentence of text.split(/(?<=\.) /)) {
      const before = scopes.map((scope) => scope.text).join(" ");
      const supposes = /^Suppose/.test(sentence) && scopes.every((scope) => /^Lemma/.test(scope.text));
      const isOld = (name: string) =>
        new RegExp(`(?<![\\p{L}])${name}(?= (?:[⊩⊮≤≥R]|be|sees) )|[≤≥R] ${name}(?![\\p{L}′″‴₀-₉])`, "u").test(before);
      const brought = [...sentence.matchAll(BROUGHT)].map(([, name]) => name);
      for (const [, subject, object] of sentence.matchAll(SPOKEN)) {
        const name = subject ?? object;
        const isAnyWorld = /^We show/.test(sentence) && /Suppose[^.]*\.$/.test(before) && scopes.length < 3;
        if (!supposes && !isAnyWorld && !isOld(name) && !brought.includes(name))
          found.push(`${number}: who is ${name}?`);
      }
      for (const name of brought) if (isOld(name)) found.push(`${number}: ${name} is not new`);
      for (const [reason] of sentence.matchAll(/[Ss]ince (?:(?!, (?:so|we|there|it) ).)*/g)) {
        for (const [, pair] of reason.matchAll(new RegExp(`(?=(?<=\\s)(${WORLD} R ${WORLD}))`, "gu"))) {
          if (!before.includes(pair)) found.push(`${number}: why ${pair}?`);
        }
      }
      const failing = before.matchAll(/(\S+) (?:⊮ |sees no world that forces )(.*?)(?=[,.]| and | \(since| \(by)/g);
      const met = [...failing].flatMap(([, world, formula]) => [
        `${world} ⊩ ${formula}`,
        `${world} sees a world that forces ${formula}`,
      ]);
      if (/excluded/.test(sentence) && !met.some((fact) => sentence.includes(fact)))
        found.push(`${number}: that was not excluded`);
      scopes.push({ depth, text: sentence });
    }
    const goesOn = (lines[index + 1]?.depth ?? -1) >= depth;
    if (!goesOn && !CLOSED.test(text)) found.push(`${number}: the case does not end`);
    if (/undefined|null|NaN| {2}| [,.]|\(\)/.test(text)) found.push(`${number}: something is missing`);
  }
  return found;
}
