import { grown } from "./arrays.js";

const DECAY = 0.95;
const RESCALE_AT = 1e100;

/** VSIDS: a heap of variables, with those that took part in recent conflicts on top. */
export class VariableOrder {
  private activity: Float64Array;
  private heap: Int32Array;
  /** Each variable's index in the heap, or -1. */
  private place: Int32Array;
  private size = 0;
  private increment = 1;

  constructor(capacity: number) {
    this.activity = new Float64Array(capacity);
    this.heap = new Int32Array(capacity);
    this.place = new Int32Array(capacity);
  }

  /** Takes in a new variable. They come in rising order. */
  introduce(variable: number): void {
    if (variable === this.place.length) {
      this.activity = grown(this.activity, variable + 1);
      this.heap = grown(this.heap, variable + 1);
      this.place = grown(this.place, variable + 1);
    }
    this.rise(variable, this.size++);
  }

  /** Puts a variable back, if it was taken out. */
  restore(variable: number): void {
    if (this.place[variable] < 0) this.rise(variable, this.size++);
  }

  /** Takes out the most active variable. There must be one. */
  take(): number {
    const { heap, place, activity } = this;
    const best = heap[0];
    const size = --this.size;
    const last = heap[size];
    let index = 0;
    for (let child = 1; child < size; child = 2 * index + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      heap[index] = heap[child];
      place[heap[index]] = index;
      index = child;
    }
    heap[index] = last;
    place[last] = index;
    place[best] = -1;
    return best;
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.place[variable] >= 0) this.rise(variable, this.place[variable]);
  }

  /** Makes later bumps count for more than earlier ones. */
  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    this.activity = this.activity.map((activity) => activity / RESCALE_AT);
    this.increment /= RESCALE_AT;
  }

  private rise(variable: number, from: number): void {
    const { heap, place, activity } = this;
    let index = from;
    while (index > 0 && activity[heap[(index - 1) >> 1]] < activity[variable]) {
      heap[index] = heap[(index - 1) >> 1];
      place[heap[index]] = index;
      index = (index - 1) >> 1;
    }
    heap[index] = variable;
    place[variable] = index;
  }
}
