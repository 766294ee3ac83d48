import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { binest, folder, pigeons } from "./binest.js";

describe("one question", () => {
  it("prints the derivation and writes each file", async () => {
    const { stdout, code } = await binest([
      "prove",
      "[](p|q) -> <>p | []q",
      "--png",
      "a.png",
      "--svg=a.svg",
      "--latex",
      "a.tex",
    ]);
    expect(stdout).toMatch(/^Valid in LIK: □\(p ∨ q\) ⊃ ◇p ∨ □q\n.*\(∨L\)/s);
    expect(code).toBe(0);
    const saved = (name: string) => readFileSync(join(folder, name), "latin1");
    expect(saved("a.png").slice(1, 4)).toBe("PNG");
    expect(saved("a.svg")).toContain("<svg");
    expect(saved("a.tex")).toContain("\\end{document}");
  });

  it("prints a countermodel as JSON", async () => {
    const { lines, code } = await binest(["countermodel", "--json", "□p ⊃ p"]);
    const model = { worlds: ["w0"], root: "w0", leq: [], r: [], valuation: { p: [] } };
    expect(lines()).toEqual([
      {
        id: null,
        logic: "LIK",
        formula: "[]p -> p",
        verdict: "invalid",
        ms: expect.any(Number),
        smallest: true,
        model,
      },
    ]);
    expect(code).toBe(0);
  });

  it("takes a formula that starts with a minus sign", async () => {
    const [answer] = (await binest(["prove", "--p -> p", "--logic", "k", "--json"])).lines();
    expect(answer).toMatchObject({ logic: "K", formula: "~~p -> p", verdict: "valid" });
    expect(answer.derivation.steps).toHaveLength(answer.steps);
  });

  it("reads a deep formula from standard input", async () => {
    const formula = `${"[]".repeat(9000)}p`;
    const { lines } = await binest(["prove", "--json", "--logic=LIKT", "-"], `\ufeff${formula} -> true\r\n`);
    expect(lines()[0]).toMatchObject({ verdict: "valid", formula: `${formula} -> true` });
  });

  it("compares", async () => {
    const [answer] = (await binest(["compare", "--json", "(<>p -> []q) -> [](p -> q)"])).lines();
    expect(answer.verdicts).toMatchObject({ FIK: "invalid", IK: "valid", LIK: "invalid", K: "valid" });
    expect(answer.results[0]).toMatchObject({ logic: "FIK", model: { root: "w0" } });
  });

  it("compares a list of logics or a family, and nine by default", async () => {
    const logics = async (...args: string[]) =>
      (await binest(["compare", "--json", ...args, "[]p -> p"])).lines()[0].verdicts;
    expect(await logics("--logics", "t,IK")).toEqual({ KT: "valid", IK: "invalid" });
    expect([await logics("--family", "IK"), await logics()].map((each) => Object.keys(each).length)).toEqual([15, 9]);
  });

  it("reads a long dash before an option as its hyphens, and before an atom as ¬", async () => {
    expect((await binest(["prove", "—logic", "LIKT", "—timeout–ms=5000", "[]p -> p"])).stdout).toMatch(
      /^Valid in LIKT/,
    );
    expect((await binest(["prove", "—rain -> p"])).stdout).toMatch(/^Invalid in LIK: ¬/);
  });

  it("takes the logic from the turnstile, in a batch too", async () => {
    const formula = "IK ⊢ (<>p -> []q) -> [](p -> q)";
    for (const run of [binest(["prove", "--json", formula]), binest(["batch"], JSON.stringify({ formula }))]) {
      expect((await run).lines()).toMatchObject([{ logic: "IK", verdict: "valid" }]);
    }
  });

  it("prints the proof in words, and writes it for Rocq", async () => {
    const { stdout } = await binest(["prove", "--words", "--rocq", "rv.v", "[](p|q) -> <>p | []q"]);
    expect(stdout).toMatch(/^Valid in LIK.*\n1\. .*By DC/s);
    expect(readFileSync(join(folder, "rv.v"), "utf8")).toContain("Theorem verdict");
  });

  it("exits with 3 for unknown, and writes no picture", async () => {
    const { stdout, stderr, code } = await binest(["prove", "--timeout-ms", "50", "--png", "none.png", pigeons(14)]);
    expect([stdout.slice(0, 14), code]).toEqual(["Unknown in LIK", 3]);
    expect(stderr).toContain("none.png was not written");
  });

  it.each([
    [["prove", "p & & q"], /p & & q\n {4}\^/],
    [["prove", "--logic", "S7", "p"], /no logic “S7”/],
    [["prove", "--jsno", "p"], /Did you mean --json/],
    [["prove", "IK", "p -> p"], /--logic IK/],
    [["prove", "--timeout-ms", "soon", "p"], /milliseconds/],
    [["prove", "--svg", "no/such/folder.svg", "p"], /could not be written/],
    [["prove", "--png", "--json", "p"], /name of a file/],
    [["porve", "p"], /Did you mean prove/],
    [["say", "--at", "noon", "/exercise"], /--at takes a time/],
  ])("exits with 2 for %j", async (args, message) => {
    expect(await binest(args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });

  it("refuses more than 1 MB, as JSON if that was asked for", async () => {
    const { lines, code } = await binest(["prove", "--json"], `${"p&".repeat(600_000)}p`);
    expect(lines()).toMatchObject([{ verdict: "error" }]);
    expect(code).toBe(2);
  });
});

describe("say", () => {
  it("gives files as paths, and controls as commands that work in a later call", async () => {
    const [reply] = (await binest(["say", "--json", "/compare p | ~p"])).lines();
    expect(reply).toMatchObject({ text: expect.stringContaining("Valid in K."), private: false });
    expect(readFileSync(reply.files[0], "latin1").slice(1, 4)).toBe("PNG");
    const { stdout } = await binest(["say", reply.controls[8].command]);
    expect(stdout).toMatch(/^Valid in K: p ∨ ¬p.*File: .*derivation\.png.*\[LaTeX\] {2}\/export/s);
  });

  it("keeps the course between calls, and knows who is an instructor", async () => {
    writeFileSync(join(folder, "my set.csv"), "kind,formula\nclassify,[](p | q) -> <>p | []q\n");
    const say = async (...args: string[]) =>
      (
        await binest(["say", "--json", "--at", "2026-09-07T12:00Z", ...args], "", { DATABASE_URL: "kept.db" })
      ).lines()[0];
    const command = '/course import file:"my set.csv"';
    expect(await say("--as", "student-1", command)).toMatchObject({ private: true, failed: true });
    expect(await say("--instructor", command)).toMatchObject({ failed: false });
    expect((await say("--instructor", "/course preview")).text).toMatch(/□\(\w ∨ \w\) ⊃ ◇\w ∨ □\w/);
  });
});
