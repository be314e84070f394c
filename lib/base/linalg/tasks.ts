// The kinds of work that any thread can do, each written as plain numbers so that it can be posted.
import type { Job } from "./jobs.ts";
import { kernelProduct, type ProductShape } from "./kernel_product.ts";
import { type Logarithm, logarithm } from "./logarithm.ts";
import { schattenNorm, schattenProx } from "./schatten.ts";
import type { Shape } from "./shape.ts";

export interface Task {
  /** The kind of work, and then its own parameters. */
  parameters: ArrayLike<number>;
  /** Arrays that the work sees end to end. */
  inputs: Float64Array[];
  output?: Float64Array;
  /** Whether doing it takes much longer than handing it over. */
  heavy: boolean;
  /** The number that it gave, once it is done. */
  answer: number;
}

export const MOST_PARAMETERS = 6;

const SCHATTEN = 0, PRODUCT = 1, LOGARITHM = 2;
const LAYOUTS: Shape["layout"][] = ["symmetric", "square", "vector"];
/** A smaller matrix is decomposed in less time than it takes to hand over. */
const LEAST_SHARED_SIZE = 12;

export function schattenTask({ norm: { q, shape, accuracy }, point, prox }: Job): Task {
  const { layout, size } = shape, heavy = q !== 2 && size >= LEAST_SHARED_SIZE;
  const parameters = [SCHATTEN, q, LAYOUTS.indexOf(layout), size, accuracy, prox?.threshold ?? -1];
  return { parameters, inputs: [point], output: prox?.result, heavy, answer: NaN };
}

/** `inputs` are the first factor and then the second. */
export function productTask(
  shape: ProductShape,
  inputs: Float64Array[],
  output: Float64Array,
): Task {
  const parameters = [PRODUCT, shape.form, shape.rows, shape.inner, shape.columns];
  return { parameters, inputs, output, heavy: true, answer: NaN };
}

export function logarithmTask(map: Logarithm, matrix: Float64Array, output: Float64Array): Task {
  const { size, whitener, floor, single = false } = map, heavy = size >= LEAST_SHARED_SIZE;
  const parameters = [LOGARITHM, size, floor, Number(single)];
  return { parameters, inputs: [whitener, matrix], output, heavy, answer: NaN };
}

/** Does the work that `parameters` describe. The output may overlap the input. */
export function work(
  parameters: ArrayLike<number>,
  input: Float64Array,
  output?: Float64Array,
): number {
  const [kind, a, b, c, d, e] = parameters as number[];
  if (kind === SCHATTEN) {
    const norm = { q: a, shape: { layout: LAYOUTS[b], size: c }, accuracy: d };
    return e < 0 ? schattenNorm(norm, input) : schattenProx(norm, input, e, output!);
  }
  if (kind === PRODUCT) {
    const shape = { form: a, rows: b, inner: c, columns: d };
    kernelProduct(input.subarray(0, b * c), input.subarray(b * c), shape, output);
  } else {
    const map = { size: a, floor: b, single: c === 1, whitener: input.subarray(0, a * a) };
    logarithm(map, input.subarray(a * a), output!);
  }
  return 0;
}

export function inputLength({ inputs }: Task): number {
  return inputs.reduce((sum, { length }) => sum + length, 0);
}

/** Copies a task's inputs end to end into `room`, and gives the part that they fill. */
export function gather({ inputs }: Task, room: Float64Array): Float64Array {
  let end = 0;
  for (const input of inputs) room.set(input, end), end += input.length;
  return room.subarray(0, end);
}

let staging = new Float64Array(0);

/** Does a task on this thread. */
export function perform(task: Task): void {
  const { parameters, inputs, output } = task;
  if (inputs.length > 1 && staging.length < inputLength(task)) {
    staging = new Float64Array(inputLength(task));
  }
  task.answer = work(parameters, inputs.length > 1 ? gather(task, staging) : inputs[0], output);
}
