/// <reference lib="dom" />

import { InputError } from "../core/errors.ts";
import { clusterColour } from "../plot/colours.ts";
import { create, element, keepingFocus } from "./elements.ts";
import { FEWEST_NETWORKS, MOST_NETWORKS } from "./fields.ts";
import { type Group, modelOf, MOST_BLOCKS, PAPER_GRAPHON, twoBlocks } from "./groups.ts";
import { shadedSquare } from "./panels/thumbnails.ts";
import { groupsOf, type Settings, totalsOf } from "./settings.ts";

type Change = (change: Partial<Settings>) => void;

/** Builds a card for each true group. Gives the function that updates them. */
export function addGroupEditor(onChange: Change): (settings: Settings) => void {
  let current: Settings, shown = "", typing = false;
  const edit = (n: number, group: Group): void => {
    const groups = groupsOf(current).with(n, group), { count } = totalsOf(groups);
    modelOf(group, current);
    if (count < FEWEST_NETWORKS || count > MOST_NETWORKS) {
      throw new InputError(
        `The sizes add up to ${count}, but must make ${FEWEST_NETWORKS} to ${MOST_NETWORKS}.`,
      );
    }
    typing = true;
    onChange({ groups });
    typing = false;
  };
  element("reset").onclick = () => onChange({ groups: undefined });
  return (settings) => {
    const groups = groupsOf(current = settings),
      look = JSON.stringify([groups, settings.p, settings.directed]);
    element("reset").hidden = !settings.groups;
    // A card that is being typed in must stay, and with it the caret.
    if (!typing && look !== shown) {
      const cards = groups.map((group, n) => new Card(n, group, settings, (next) => edit(n, next)));
      element("cards").replaceChildren(...cards.map(({ root }) => root));
    }
    shown = look;
  };
}

/** One group's inputs. An edit that makes no valid model stays on the card, with the reason. */
class Card {
  readonly root = create("fieldset", { className: "card" });
  readonly #preview = create("div", {
    className: "preview",
    title: "The chance of each edge, before reordering",
  });
  readonly #fault = create("p", { className: "fault", role: "alert" });

  constructor(
    private readonly n: number,
    private draft: Group,
    private readonly settings: Settings,
    private readonly commit: (group: Group) => void,
  ) {
    this.#build();
    this.#try(() => {});
  }

  #build(): void {
    const { graphon, blocks, size, reorder = 0 } = this.draft;
    const kinds = [
      "Graphon",
      ...Array.from({ length: MOST_BLOCKS }, (_, b) => `${b + 1} × ${b + 1} blocks`),
    ];
    const kind = create(
      "select",
      { id: `kind-${this.n}` },
      ...kinds.map((text) => create("option", {}, text)),
    );
    kind.selectedIndex = blocks?.length ?? 0;
    kind.onchange = () => this.#changeKind(kind.selectedIndex);
    const formula = create("input", {
      value: graphon ?? "",
      spellcheck: false,
      autocomplete: "off",
    });
    formula.oninput = () => this.#edit({ graphon: formula.value });
    const field = (text: string, input: HTMLElement, className = "") =>
      create("label", { className }, text, input);
    this.root.replaceChildren(
      create("legend", {}, `True group ${this.n}`),
      this.#preview,
      field("Kind", kind),
      field("Size", numberInput(size, { min: "1", step: "1" }, (size) => this.#edit({ size }))),
      field("Reordered", numberInput(reorder, CHANCE, (reorder) => this.#edit({ reorder }))),
      blocks ? this.#blockTable(blocks) : field("W(x, y)", formula, "formula"),
      this.#fault,
    );
  }

  #blockTable(blocks: number[][]): HTMLElement {
    const cells = blocks.map((row, a) =>
      row.map((chance, b) =>
        numberInput(chance, { ...CHANCE, ariaLabel: `From block ${a} to block ${b}` }, (value) => {
          if (!this.settings.directed && a !== b) cells[b][a].value = `${value}`;
          this.#edit({ blocks: cells.map((row) => row.map((cell) => cell.valueAsNumber)) });
        })
      )
    );
    const table = create("div", { className: "blocks" }, ...cells.flat());
    table.style.gridTemplateColumns = `repeat(${blocks.length}, minmax(0, 64px))`;
    return table;
  }

  /** Zero blocks stands for a graphon. A block matrix keeps the cells that it had. */
  #changeKind(length: number): void {
    const { graphon: _, blocks: before, ...rest } = this.draft, [[within, between]] = twoBlocks(1);
    const cell = (a: number, b: number) => before?.[a]?.[b] ?? (a === b ? within : between);
    const blocks = Array.from({ length }, (_, a) => Array.from({ length }, (_, b) => cell(a, b)));
    this.draft = length > 0 ? { blocks, ...rest } : { graphon: PAPER_GRAPHON, ...rest };
    keepingFocus(() => this.#build());
    this.#edit({});
  }

  #edit(change: Partial<Group>): void {
    this.draft = { ...this.draft, ...change };
    this.#try(() => this.commit(this.draft));
  }

  #try(step: () => void): void {
    try {
      step();
      const { p, expected } = modelOf(this.draft, this.settings).model;
      const chance = (e: number) => expected(Math.floor(e / p), e % p);
      this.#preview.replaceChildren(shadedSquare(p, clusterColour(this.n), chance));
      this.#fault.textContent = "";
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#fault.textContent = error.message.replace("is NaN,", "is empty,");
    }
  }
}

const CHANCE = { min: "0", max: "1", step: "0.05" };

function numberInput(
  value: number,
  look: Partial<HTMLInputElement>,
  set: (value: number) => void,
): HTMLInputElement {
  const input = create("input", { type: "number", ...look, value: `${value}` });
  input.oninput = () => set(input.valueAsNumber);
  return input;
}
