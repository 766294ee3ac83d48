import { describe, expect, it } from "vitest";
import { Random } from "../../../../exercises/core/random.js";
import { ALL_LOGICS, definitionOf } from "../../../../prover/logics/logics.js";
import { hits, straightBetween } from "../../../../render/kripke/geometry.js";
import { placesOf } from "../../../../render/logics/places.js";
import { testBot } from "../../../support/bot.js";

describe("/compare beyond the nine", () => {
  it("draws a family as its cube, with the weakest corners that prove the formula", async () => {
    const { say, press } = await testBot();
    const reply = await say("/compare family:K <>p -> []<>p");
    expect(reply.plain).toContain("Valid in K5, K45, KD5, KB4, KD45 and S5.");
    expect(reply.pictures?.[0].alt).toContain("Weakest to prove it: K5.");
    expect((await press(reply, /^Evidence/, { chosen: ["S4"] })).plain).toContain("Invalid in S4");
    const two = await say('/compare logics:"the IK cube" ([]p -> p) | ([]q -> [][]q)');
    expect(two.pictures?.[0].alt).toContain("Weakest to prove it: IK4 and IKT.");
  });

  it.each(["logics:ck,ccdl,IT ~<>false", "logics:CK, WK, IKT ~<>false", "~<>false logics:CK WK and IKT"])(
    "takes a list: %s",
    async (typed) => {
      const { plain, controls } = await (await testBot()).say(`/compare ${typed}`);
      expect(plain).toContain("Valid in WK and IKT.\nInvalid in CK.");
      expect(controls?.map(({ label }) => label)).toEqual([
        "CK: countermodel",
        "WK: proof",
        "IKT: proof",
        "WK: in words",
      ]);
    },
  );

  it.each([
    ["logics:IK,LIKK p", /no logic “LIKK”\. Did you mean/],
    ["family:S4 p", /no family “S4”.*option logics/],
    ["logics:IPL,IK []p", /IPL is propositional/],
  ])("refuses %s", async (typed, words) => {
    expect(await (await testBot()).say(`/compare ${typed}`)).toMatchObject({
      failed: true,
      plain: expect.stringMatching(words),
    });
  });

  it("puts no tile on another, and no arrow through one", () => {
    const random = new Random("places");
    const cubes = ["K", "IK", "LIK"].map((family) =>
      ALL_LOGICS.filter((logic) => definitionOf(logic).family === family),
    );
    const lists = Array.from({ length: 40 }, (_, index) => random.shuffled(ALL_LOGICS).slice(0, 1 + (index % 20)));
    for (const logics of [...cubes, ALL_LOGICS, ...lists]) {
      const { frames, arrows, width } = placesOf(logics);
      const tiles = [...frames.values()];
      const overlaps = tiles.flatMap((a, index) =>
        tiles
          .slice(index + 1)
          .filter(
            (b) => Math.abs(a.centre[0] - b.centre[0]) < a.width && Math.abs(a.centre[1] - b.centre[1]) < a.height,
          ),
      );
      const crossed = arrows.flatMap((ends) => {
        const [from, to] = ends.flatMap((logic) => frames.get(logic) ?? []);
        const line = straightBetween(from, to);
        return tiles.filter(
          (tile) =>
            tile !== from && tile !== to && hits(line, { ...tile, width: tile.width - 12, height: tile.height - 12 }),
        );
      });
      expect([tiles.length, overlaps, crossed, width <= 476], `${logics}`).toEqual([logics.length, [], [], true]);
    }
  });
});

describe("/check beyond the nine", () => {
  it("draws and explains fallible worlds", async () => {
    const reply = await (await testBot()).say("/check a R b; b R b; fallible: b formula:~<>false");
    expect(reply.plain).toMatch(/^This is a model of CK\..*countermodel to it in CK.*a R b, and b is fallible/s);
    expect(reply.pictures?.[0].alt).toContain("b is fallible");
  });

  it("says where a fallible world reaches one that is not", async () => {
    const reply = await (await testBot()).say("/check logic:CK a R b; fallible: a");
    expect(reply.plain).toMatch(/not a model of any.*fallible worlds fails/s);
  });

  it("reads ◇ at every greater world where FC fails", async () => {
    const { say } = await testBot();
    const model = "a <= b; a R c; b R d; p: c; q: d";
    expect((await say(`/check ${model} formula:<>p`)).plain).toContain(
      "a ⊮ ◇p, because a ≤ b, which sees only d, and d ⊮ p.",
    );
    const { plain } = await say(`/check ${model} formula:<>(p | q) at:a`);
    expect(plain).toMatch(/^This is a model of CK and WK\./);
    expect(plain).toContain("each world ≥ a sees one that forces p ∨ q: a R c and b R d");
  });

  it("checks the conditions of the logic that is asked for", async () => {
    const { plain } = await (await testBot()).say("/check logic:S5 a R a; a R b; b R b");
    expect(plain).toMatch(/^This is not a model of S5.*Not Euclidean: a R b and a R a/s);
  });
});
