/** Multiplies a number of networks by `--scale`. */
export type Scaled = (count: number) => number;

/** A table whose rows are measured one at a time, each in a process of its own. */
export interface Benchmark {
  title: string;
  header: string[];
  /** The Python modules that its rivals need. */
  needs?: string[];
  /** By name, what measures each row and gives its cells. */
  rows: Record<string, (scaled: Scaled) => Promise<string[]>>;
}
