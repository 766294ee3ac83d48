import { describe, expect, it } from "vitest";
import * as library from "../../prover/index.js";

describe("the library", () => {
  it("keeps its released exports", () => {
    expect(Object.keys(library).sort()).toEqual(
      "InputError LOGICS checkCountermodel checkDerivation decide parseFormula parseSequent show showSequent teach verdictJson".split(
        " ",
      ),
    );
  });

  it("answers text, formulas and sequents, in LIK by default", () => {
    expect(library.decide("[](p|q) -> <>p | []q").verdict).toBe("valid");
    expect(library.decide(library.parseFormula("[](p|q) -> <>p | []q"), "IK").verdict).toBe("invalid");
    expect(library.teach(library.parseSequent("p, p -> q |- q")).verdict).toBe("valid");
    expect(library.verdictJson(library.decide("[]p -> p", "LIK", { smallest: true }))).toEqual({
      verdict: "invalid",
      smallest: true,
      model: { worlds: ["w0"], root: "w0", leq: [], r: [], valuation: { p: [] } },
    });
  });

  it("explains a wrong logic or formula", () => {
    expect(() => library.decide("p", "S5" as "K")).toThrow(/no logic "S5"/);
    expect(() => library.decide("p &")).toThrow(library.InputError);
  });
});
