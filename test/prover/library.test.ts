import { describe, expect, it } from "vitest";
import * as library from "../../prover/index.js";

describe("the library", () => {
  it("keeps its released exports", () => {
    expect(Object.keys(library).sort()).toEqual(
      "ALL_LOGICS InputError LOGICS checkCountermodel checkDerivation decide parseFormula parseSequent show showSequent teach verdictJson".split(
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

  it("takes any of the logics by any of its names, or from the text, and still lists the nine", () => {
    expect([library.LOGICS.length, library.ALL_LOGICS.length]).toEqual([9, 51]);
    expect(library.decide("<>p -> []<>p", "kt5" as "S5").verdict).toBe("valid");
    expect(library.decide("IK |- ~<>p -> []~p").verdict).toBe("valid");
    expect(library.decide("IK |- ~<>p -> []~p", "LIK").verdict).toBe("invalid");
  });

  it("lists fallible worlds in JSON, where there are any", () => {
    const json = library.verdictJson(library.teach("<>false -> p", "CK"));
    expect(json).toMatchObject({ model: { root: "w0", fallible: ["w1"], valuation: { p: ["w1"] } } });
    expect(library.verdictJson(library.teach("p", "CK"))).not.toHaveProperty("model.fallible");
  });

  it("explains a wrong logic or formula", () => {
    expect(() => library.decide("p", "LIK6" as "K")).toThrow(/no logic “LIK6”. Did you mean LIK/);
    expect(() => library.decide("p &")).toThrow(library.InputError);
  });
});
