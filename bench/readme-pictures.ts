/** `npm run bench -- readme-pictures`: redraws the README's pictures with the code that answers /prove. */
import { mkdir, writeFile } from "node:fs/promises";
import { parseFormula } from "../prover/notation/parse.js";
import { teach } from "../prover/teach.js";
import { drawDerivation } from "../render/figures/derivation.js";
import { countermodelFigure } from "../render/figures/model.js";
import { toPng } from "../render/png.js";

const FOLDER = new URL("../../docs/pictures/", import.meta.url);

const PICTURES = {
  "derivation.png": "[](p | q) -> <>p | []q",
  "countermodel.png": "(<>p -> []q) -> [](p -> q)",
};

export async function bench(): Promise<void> {
  await mkdir(FOLDER, { recursive: true });
  for (const [name, formula] of Object.entries(PICTURES)) {
    const verdict = teach(parseFormula(formula), "LIK");
    if (verdict.verdict === "unknown") throw new Error(`${formula} was not settled.`);
    const figure =
      verdict.verdict === "valid"
        ? drawDerivation(verdict.derivation).page(1)
        : await countermodelFigure(verdict.countermodel);
    await writeFile(new URL(name, FOLDER), await toPng(figure));
    console.log(`docs/pictures/${name}: ${figure.alt}`);
  }
}
