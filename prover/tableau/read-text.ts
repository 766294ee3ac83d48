/** Brings the text of a tableau, as it is pasted or typed, to lines, bullets and braces alone. */

const WORLD = String.raw`(?:\p{Ll}_?\p{N}*['’′″]*|\d+)`;
const CLAIM = `[TF] ?${WORLD} ?:`;
const PAIRS = `${WORLD}(?: ?(?:R|<=|≤) ?${WORLD}){1,4}`;
const STATEMENT = new RegExp(String.raw`${CLAIM} ?\S|(?<!\S)${PAIRS}(?!\p{L})`, "u");
/** The gap before a further line that has no ; or line break before it. */
const RUN_ON = new RegExp(
  String.raw`(?:, ?| and | )(?=(?:[-•] )?(?:\d+\. )?(?:${CLAIM}|${PAIRS}(?: ?$|,| ?\(| ${CLAIM}| [-•] | \p{L}{2})))`,
  "gu",
);
/** A reason may quote the lines that it uses. */
const IN_REASON = /\([^()]*$|\[(?!\s*\])[^[\]]*$|\b(?:from|by|since|as|with|on|of|using)\b/i;
const LONGEST_RUN_ON = 2000;

const TITLE = /^(?:[\s*_#]*(?:my |the |a )?(?:tableau|tree|proof|answer|solution|exercise|show)\b[^\n;:]*[:\n]\**)+/i;
/** Words after the last cross, such as "So it is valid." */
const LAST_WORDS =
  /(?<=[\s;{][x×✗✘✕⊗](?: {0,4}\([\d, ]{1,20}\))?[\s}]{0,40})[;\n]\s{0,40}(?:(?!not |box |dia )\p{L}{2,20},? (?!and |or )\p{L}{2}|(?:so|hence|thus|therefore|q\.?e\.?d|valid)\b|∎)[^\n{};:×]{0,300}\s*$/iu;

const FORK = /[├└][─-]+ ?(?=[^\s─┬┴┐┘])/g;
const HEADING = /(?<=^|[;\n])( *)(?:(?:left|right)(?: branch)?|(?:branch|case) \w{1,3}) ?:\s*/gi;
/** Braces that follow a connective or a macro are brackets of a formula. */
const GROUP = /(?<=(?:[□◇¬~∧&∨⊃→↔]|\[\]|[<-]>|\\(?!times|otimes)[A-Za-z]+) ?)\{([^{};:\n]*)\}/g;
/** Where two branches share a row, so do their reasons: `□T 4; □T 5`. */
const BETWEEN_REASONS = /(?<=\d);(?= ?(?:[¬∧∨⊃→↔□◇][TF]|[TF][¬∧∨⊃→↔□◇]),? ?\d)/g;

export function cleaned(typed: string): string {
  const text = typed
    .replace(/^\s*```\w*\r?\n/, "")
    .replace(/[`$\p{Cf}\p{Variation_Selector}]/gu, "")
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(/[^\S\n\t]/g, " ")
    .replaceAll("；", ";")
    .replace(/[𝕋𝔽]/gu, (sign) => sign.normalize("NFKC"))
    .replace(/[♢♦⋄◊]/g, "◇")
    .replace(/[◻☐]/g, "□")
    .replace(/_\{(\w+)\}/g, "_$1")
    .replace(GROUP, "($1)")
    .replace(BETWEEN_REASONS, ",")
    .replace(TITLE, "")
    .replace(LAST_WORDS, "");
  return withLineBreaks(withPlainBullets(text)).replace(/[^\s;{}](?:[^\s;{}]| (?! ))*/g, withSemicolons);
}

/** A branch may also start with `├─`, with `Left:`, or with as many dashes as it is deep. */
function withPlainBullets(text: string): string {
  const undrawn = text.match(FORK) ? text.replace(FORK, "- ").replaceAll("│", " ") : text;
  return undrawn
    .replace(HEADING, "$1- ")
    .replace(new RegExp(`(?<=^|[;\n])( *-+)(?=${CLAIM})`, "gu"), "$1 ")
    .replace(/(?<=^|[;\n]) *(?:- ?){1,20}(?=- [^\s-])/g, (outer) => " ".repeat(outer.length));
}

/** A slash command's option turns line breaks into spaces. Numbered lines can be told apart even so. */
function withLineBreaks(text: string): string {
  if (/[;\n]/.test(text.trim())) return text;
  return text.replace(/(?<![-•\s]) (?= *(?:(?:[-•] )?\d+\. |×))/g, "\n");
}

/** So can signed lines with their worlds, also where a comma stands between them. */
function withSemicolons(run: string): string {
  let start = 0;
  return run.replace(RUN_ON, (gap: string, at: number) => {
    const line = run.slice(start, at);
    if (line.length > LONGEST_RUN_ON || !STATEMENT.test(line) || IN_REASON.test(line)) return gap;
    start = at + gap.length;
    return "; ";
  });
}
