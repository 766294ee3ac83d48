/** `npm run bench -- readme-pictures`: redraws the pictures of the README and the docs with the code that answers /prove. */
import { mkdir, writeFile } from "node:fs/promises";
import { parseFormula } from "../prover/notation/parse.js";
import { tableauOf } from "../prover/tableau/find.js";
import { teach } from "../prover/teach.js";
import { drawDerivation } from "../render/figures/derivation.js";
import { countermodelFigure } from "../render/figures/model.js";
import { toPng } from "../render/png.js";
import { drawTableau } from "../render/tableau/figure.js";

const FOLDER = new URL("../../docs/pictures/", import.meta.url);

export async function bench(): Promise<void> {
  await mkdir(FOLDER, { recursive: true });
  const [valid, invalid] = ["[](p | q) -> <>p | []q", "(<>p -> []q) -> [](p -> q)"].map((text) =>
    teach(parseFormula(text), "LIK"),
  );
  const tableau = valid.verdict === "valid" && tableauOf(valid.derivation);
  if (!tableau || invalid.verdict !== "invalid") throw new Error("The formulas did not get their verdicts.");
  const pictures = {
    "derivation.png": drawDerivation(valid.derivation).page(1),
    "countermodel.png": await countermodelFigure(invalid.countermodel),
    "tableau.png": (await drawTableau(tableau)).page(1),
  };
  for (const [name, figure] of Object.entries(pictures)) {
    await writeFile(new URL(name, FOLDER), await toPng(figure));
    console.log(`docs/pictures/${name}: ${figure.alt}`);
  }
}
