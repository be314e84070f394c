import { InputError } from "../../lib/base/errors.ts";

/** Jupyter stores text whole, or as a list of lines. */
export type Text = string | string[];

export interface Output {
  output_type: string;
  name?: string;
  text?: Text;
  data?: Record<string, unknown>;
  metadata?: Record<string, unknown>;
  execution_count?: number;
}

export interface Cell {
  cell_type: string;
  id?: string;
  metadata: Record<string, unknown>;
  source: Text;
  execution_count?: number | null;
  outputs?: Output[];
}

export interface Notebook {
  cells: Cell[];
  metadata: Record<string, unknown>;
  nbformat: number;
  nbformat_minor: number;
}

export async function readNotebook(file: string): Promise<Notebook> {
  try {
    const notebook = JSON.parse(await Deno.readTextFile(file));
    if (Array.isArray(notebook?.cells)) return notebook;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) {
      throw new InputError(`Cannot rerun ${file}: there is no such file.`);
    }
  }
  throw new InputError(`Cannot rerun ${file}: it is not a notebook. Give an .ipynb file.`);
}

/** Gives each cell that lacks an id one that is the same every time; Jupyter's are random. */
export function withCellIds(cells: Cell[]): Cell[] {
  const taken = new Set(cells.map(({ id }) => id));
  let number = 0;
  const freeId = (): string => taken.has(`cell-${++number}`) ? freeId() : `cell-${number}`;
  return cells.map((cell) => ({ ...cell, id: cell.id ?? freeId() }));
}

/** The text of a notebook's file as Jupyter writes it, so that saving there changes nothing. */
export function formatNotebook(notebook: Notebook): string {
  const sortKeys = (_key: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1))
      : value;
  return `${JSON.stringify(notebook, sortKeys, 1)}\n`;
}

export function joinLines(text: Text = ""): string {
  return [text].flat().join("");
}

export function splitLines(text: Text): string[] {
  return joinLines(text).split(/(?<=\n)/).filter(Boolean);
}
