/** All that the user has chosen, as one value, and the ways in which it changes. */

import { SIMULATION, type Source } from "../compute.ts";
import { totalsOf } from "../groups.ts";
import { DEFAULTS, groupsOf, type Settings, type View, withoutReading } from "../settings.ts";
import { type Card, cardOf, groupsOfCards, resized, sizeFault } from "./cards.ts";

export interface State {
  source: Source;
  /** Always valid. With cards, its groups follow from them. */
  settings: Settings;
  /** Present once the user has edited a card. The first `settings.k` are on show. */
  cards?: Card[];
  view: View;
}

export function stateOf(options: Settings & View, source: Source = SIMULATION): State {
  const { lambda, level, network, group, groupOf, ...settings } = options;
  return {
    source,
    settings,
    cards: settings.groups?.map(cardOf),
    view: { lambda, level, network, group, groupOf },
  };
}

/** The user's cards, or else those of the ready-made groups. */
export function cardsOf({ cards, settings }: State): Card[] {
  return cards?.slice(0, settings.k) ?? groupsOf(settings).map(cardOf);
}

export function withSettings(state: State, change: Partial<Settings>): State {
  const settings = { ...state.settings, ...change }, { cards } = state;
  const isResized = cards && ("k" in change || "count" in change);
  return refitted(state, settings, isResized ? resized(cards, settings.k, settings.count) : cards);
}

export function withCard(state: State, n: number, change: Partial<Card>): State {
  const { settings } = state, all = state.cards ?? cardsOf(state);
  const cards = all.with(n, { ...all[n], ...change });
  const areShares = "size" in change && !sizeFault(cards.slice(0, settings.k));
  return refitted(
    state,
    settings,
    cards.map((card, c) =>
      areShares && c < settings.k ? { ...card, share: Number(card.size) } : card
    ),
  );
}

/** Ends an edit: what is simulated now is what a later fault falls back on. */
export function withCardsAccepted(state: State): State {
  const { cards, settings: { groups } } = state;
  return {
    ...state,
    cards: cards?.map((card, n) => ({ ...card, accepted: groups![n] ?? card.accepted })),
  };
}

export function withoutCards(state: State): State {
  return refitted(state, { ...state.settings, groups: undefined });
}

/** A new fit is shown by its own answer, since a cut or a group of the old one means nothing in it. */
function refitted(state: State, given: Settings, cards?: Card[]): State {
  const groups = cards && groupsOfCards(cards.slice(0, given.k), given);
  const settings = groups ? { ...given, groups, ...totalsOf(groups) } : given;
  return JSON.stringify(settings) === JSON.stringify(state.settings)
    ? { ...state, cards }
    : { ...state, cards, settings, view: { network: state.view.network } };
}

/** Moves to a cut or a level, or with neither to the answer. A selected group keeps its members. */
export function withCut(state: State, { lambda, level }: View): State {
  const { view } = state, { groupOf = { lambda: view.lambda, level: view.level } } = view;
  return {
    ...state,
    view: { ...view, lambda, level, groupOf: view.group === undefined ? undefined : groupOf },
  };
}

export function withSelection(state: State, { network, group }: View): State {
  return { ...state, view: { ...state.view, network, group, groupOf: undefined } };
}

/** Other data. What was chosen for the last files does not carry over to them. */
export function withSource(state: State, source: Source): State {
  const { settings } = state, wasOwn = state.source.kind !== "simulation";
  const { find, period, covariates, geometry } = DEFAULTS,
    fresh = { find, period, covariates, geometry };
  const kept = wasOwn ? { ...withoutReading(settings), ...fresh } : settings;
  return { ...state, source, settings: kept.find === "true" ? { ...kept, find } : kept, view: {} };
}
