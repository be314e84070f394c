/** The cards on which the true groups are typed. A card keeps what was typed, valid or not. */

import { InputError } from "../../base/errors.ts";
import { integerIn, numberIn } from "../../base/options.ts";
import { FEWEST_NETWORKS, MOST_NETWORKS } from "../fields.ts";
import {
  apportion,
  type Group,
  modelOf,
  MOST_BLOCKS,
  PAPER_GRAPHON,
  type Shape,
  totalsOf,
  twoBlocks,
} from "../groups.ts";

export interface Card {
  /** The number of blocks, or 0 for a graphon. */
  kind: number;
  graphon: string;
  /** The largest block matrix, of which `kind` rows and columns are in use. */
  cells: string[][];
  reorder: string;
  size: string;
  /** The size as it was last typed. The slider scales these, so its rounding never adds up. */
  share: number;
  /** The group before the present edit, which stands in while the card has a fault. */
  accepted: Group;
}

export function cardOf(group: Group): Card {
  const { graphon = PAPER_GRAPHON, blocks, reorder = 0, size } = group;
  const [[within, between]] = twoBlocks(1), places = [...Array(MOST_BLOCKS).keys()];
  const cells = places.map((a) =>
    places.map((b) => `${blocks?.[a]?.[b] ?? (a === b ? within : between)}`)
  );
  return {
    kind: blocks?.length ?? 0,
    graphon,
    cells,
    reorder: `${reorder}`,
    size: `${size}`,
    share: size,
    accepted: group,
  };
}

/** The first k cards share `count` networks. Cards beyond them are kept, for when k rises again. */
export function resized(cards: Card[], k: number, count: number): Card[] {
  const added = Array.from({ length: Math.max(0, k - cards.length) }, () => ({
    ...cardOf({ ...cards.at(-1)!.accepted, reorder: 1 }),
    share: cards.at(-1)!.share,
  }));
  const all = [...cards, ...added],
    sizes = apportion(count, all.slice(0, k).map(({ share }) => share));
  return all.map((card, n) =>
    n < k ? { ...card, size: `${sizes[n]}`, accepted: { ...card.accepted, size: sizes[n] } } : card
  );
}

/** What to simulate: each model, and the sizes, as typed if they are valid, and else as accepted. */
export function groupsOfCards(cards: Card[], shape: Shape): Group[] {
  const sized = !sizeFault(cards);
  return cards.map((card) => {
    const size = sized ? numberOf(card.size) : card.accepted.size;
    if (!modelFault(card, shape)) return { ...typedModel(card), size };
    // Turning Directed off can also spoil the accepted model.
    return modelFault(cardOf(card.accepted), shape)
      ? { graphon: PAPER_GRAPHON, size }
      : { ...card.accepted, size };
  });
}

/** Why the card makes no model, if it makes none. */
export function modelFault(card: Card, shape: Shape): string | undefined {
  const model = typedModel(card), isChance = numberIn(0, 1).accepts;
  if (!isChance(model.reorder ?? 0)) return "Reordered must be a number from 0 to 1.";
  if (model.blocks?.flat().some((cell) => !isChance(cell))) {
    return "Each cell must be a number from 0 to 1.";
  }
  try {
    modelOf({ ...model, size: 1 }, shape);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

export function sizeFault(cards: Card[]): string | undefined {
  const groups = cards.map(({ size }) => ({ size: numberOf(size) })), { count } = totalsOf(groups);
  if (!groups.every(({ size }) => integerIn(1).accepts(size))) {
    return "Each size must be a whole number of at least 1.";
  }
  if (count < FEWEST_NETWORKS || count > MOST_NETWORKS) {
    return `The sizes add up to ${count}, but must make ${FEWEST_NETWORKS} to ${MOST_NETWORKS}.`;
  }
}

function typedModel({ kind, graphon, cells, reorder }: Card): Omit<Group, "size"> {
  const blocks = cells.slice(0, kind).map((row) => row.slice(0, kind).map(numberOf));
  return {
    ...kind > 0 ? { blocks } : { graphon },
    ...numberOf(reorder) !== 0 && { reorder: numberOf(reorder) },
  };
}

function numberOf(text: string): number {
  return text.trim() === "" ? NaN : Number(text);
}
