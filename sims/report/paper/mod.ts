import type { Chart } from "../../../lib/plot/mod.ts";
import { nthSeed } from "../../populations.ts";
import type { PaperFigure } from "./figure.ts";
import { figure1 } from "./figure_1.ts";
import { figure2 } from "./figure_2.ts";
import { figure3 } from "./figure_3.ts";

export type { PaperFigure };

/** The paper's figures in its order, by file name, drawn from the first replicate of the run. */
export async function reproduceFigures(runSeed = 1): Promise<Record<string, PaperFigure>> {
  const seed = nthSeed(runSeed, 0);
  return {
    "figure-1": await figure1(seed),
    "figure-2": await figure2(seed),
    "figure-3": await figure3(seed),
  };
}

/** The charts of the paper's three figures, by file name. */
export async function paperFigures(runSeed = 1): Promise<Record<string, Chart>> {
  const figures = Object.entries(await reproduceFigures(runSeed));
  return Object.fromEntries(figures.map(([name, { chart }]) => [name, chart]));
}
