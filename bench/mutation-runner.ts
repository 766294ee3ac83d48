/**
 * A test runner for Stryker. Its runner for vitest loads every module again for each change, which takes hours in all.
 * This joins the tests and the code into one script, and runs that afresh for each change, up to the first failure.
 */
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "rolldown";
import { expect } from "vitest";

const TESTS = "test/prover/check";

interface Test {
  readonly name: string;
  run(): void;
}

/** Through this, Stryker's instrumented code learns which change is on, and counts what it has run. */
interface Switchboard {
  activeMutant?: string;
  currentTestId?: string;
  mutantCoverage?: object;
  hitCount?: number;
  hitLimit?: number;
}

interface MutantRun {
  readonly activeMutant: { readonly id: string };
  /** The tests that reach the change. Missing if it is reached while the modules load. */
  readonly testFilter?: readonly string[];
  readonly hitLimit?: number;
}

const switchboard: Switchboard = { mutantCoverage: { static: {}, perTest: {} } };
Object.assign(globalThis, { __stryker__: switchboard });

async function joinedCode(): Promise<string> {
  const files = readdirSync(TESTS).filter((name) => name.endsWith(".test.ts"));
  const entry = files.map((name) => `import ${JSON.stringify(resolve(TESTS, name))};`).join("\n");
  const { output } = await build({
    input: "entry",
    platform: "node",
    treeshake: false,
    external: ["vitest", "fast-check"],
    plugins: [
      { name: "entry", resolveId: (id) => (id === "entry" ? id : null), load: (id) => (id === "entry" ? entry : null) },
    ],
    output: { format: "cjs" },
    write: false,
  });
  return output[0].code;
}

/** Gives a function that loads the code again, and lists the tests. */
function loader(code: string): () => Test[] {
  const script = compileFunction(code, ["require"]);
  const require = createRequire(import.meta.url);
  return () => {
    const tests: Test[] = [];
    const it = (name: string, run: () => void): number => tests.push({ name: `${tests.length}: ${name}`, run });
    it.each = (rows: unknown[]) => (name: string, run: (...row: unknown[]) => void) => {
      for (const row of rows) it(name, () => run(...(Array.isArray(row) ? row : [row])));
    };
    const vitest = { describe: (_: string, declare: () => void) => declare(), it, test: it, expect };
    script((name: string) => (name === "vitest" ? vitest : require(name)));
    return tests;
  };
}

class Runner {
  private loadCounting: () => Test[] = () => [];
  private load: () => Test[] = () => [];
  /** When each test last failed. The latest go first, since changes come in the order of the source. */
  private readonly killers = new Map<string, number>();
  private kills = 0;

  capabilities(): object {
    return { reloadEnvironment: true };
  }

  async init(): Promise<void> {
    const code = await joinedCode();
    this.loadCounting = loader(code);
    // Only the first run needs Stryker's count of what is reached, which takes most of the time.
    this.load = loader(code.replace(/function stryCov_[\w$]+\(\) \{/g, "$& return;"));
  }

  dryRun(): object {
    const tests = this.loadCounting().map(({ name, run }) => {
      const start = performance.now();
      switchboard.currentTestId = name;
      run();
      return { id: name, name, status: 0, timeSpentMs: performance.now() - start };
    });
    switchboard.currentTestId = undefined;
    return { status: "complete", tests, mutantCoverage: structuredClone(switchboard.mutantCoverage) };
  }

  mutantRun({ activeMutant, testFilter, hitLimit }: MutantRun): object {
    Object.assign(switchboard, { activeMutant: activeMutant.id, hitCount: 0, hitLimit });
    const begun: string[] = [];
    try {
      const tests = this.load().filter(({ name }) => testFilter?.includes(name) ?? true);
      const rank = ({ name }: Test): number => this.killers.get(name) ?? 0;
      for (const { name, run } of tests.sort((a, b) => rank(b) - rank(a))) {
        begun.push(name);
        run();
      }
      return { status: "survived", nrOfTests: begun.length };
    } catch (error) {
      const killedBy = begun.slice(-1);
      for (const name of killedBy) this.killers.set(name, ++this.kills);
      return { status: "killed", killedBy, failureMessage: String(error), nrOfTests: begun.length };
    }
  }
}

export const strykerPlugins = [{ kind: "TestRunner", name: "joined", factory: (): Runner => new Runner() }];
