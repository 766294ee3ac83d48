/**
 * Every picture is dark on its own white ground, so it reads on any theme. Colour only repeats what shape already says:
 * ⟨⟩ and ≤ share one, [] and R another.
 */
export const COLOUR = {
  paper: "#ffffff",
  panel: "#f3f5f8",
  hairline: "#d3d9e2",
  ink: "#171c26",
  muted: "#525c6e",
  order: "#8a2bb0",
  access: "#0a68b4",
  highlight: "#ffe9a3",
  underline: "#a86a00",
  good: "#12703a",
  goodTint: "#dcf5e3",
  bad: "#c01c28",
  badTint: "#fdeaea",
} as const;

/** The width of a picture's content. With its margins, text of `SIZE.math` is about 12 px on a phone. */
export const WIDTH = 470;

export const SIZE = { math: 16, title: 16, note: 14, label: 13.5 } as const;
