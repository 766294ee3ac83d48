/** An exercise stores its ideas, the things that its evidence turns on, as one text. */

const SEPARATOR = " / ";

export function ideaText(ideas: readonly string[]): string | undefined {
  return ideas.join(SEPARATOR) || undefined;
}

/** Two exercises are alike if they share one of these. */
export function ideasOf(idea: string | undefined): string[] {
  return idea?.split(SEPARATOR) ?? [];
}

/** Two exercises that share such an idea are all but the same, while two that share another are only akin. */
export function isNarrow(idea: string): boolean {
  return /^(?:answer|task|a successor or none)\b/.test(idea);
}
