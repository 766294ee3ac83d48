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
  /** For blocks, by turns as they nest. */
  orderTints: ["#f7f0fb", "#ecdcf6"],
  accessTints: ["#e9f3fc", "#d4e7f8"],
  halo: "#f9c9cc",
  highlight: "#ffe9a3",
  underline: "#a86a00",
  good: "#12703a",
  goodTint: "#dcf5e3",
  bad: "#c01c28",
} as const;

/** The width of a picture's content. With its margins, text of `SIZE.math` is about 12 px on a phone. */
export const WIDTH = 476;

export const SIZE = { math: 16, title: 16, note: 14, label: 14 } as const;
