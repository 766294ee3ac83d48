/** Gives the courses that a test sets up the same exercises on every run. */
import { beforeEach, vi } from "vitest";

const seeds = vi.hoisted(() => ({ drawn: 0 }));

vi.mock("../../bot/features/course/instructor/seed.js", () => ({ newSeed: () => `seed ${++seeds.drawn}` }));

beforeEach(() => {
  seeds.drawn = 0;
});
