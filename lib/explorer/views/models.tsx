/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { TargetedEvent, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { clusterColour } from "../../plot/colours.ts";
import { modelOf, MOST_BLOCKS } from "../groups.ts";
import { drawSquare } from "../panels/thumbnails.ts";
import { groupsOf } from "../settings.ts";
import { type Card, modelFault, sizeFault } from "../state/cards.ts";
import { cardsOf, withCard, withCardsAccepted, withoutCards } from "../state/state.ts";
import { Canvas, type InSession, Panel } from "./parts.tsx";

type Typing = TargetedEvent<HTMLInputElement>;

const CHANCE = { type: "number", min: 0, max: 1, step: 0.05 } as const;
const KINDS = [
  "Graphon",
  ...Array.from({ length: MOST_BLOCKS }, (_, b) => `${b + 1} × ${b + 1} blocks`),
];

export function Models({ session }: InSession): VNode {
  const { state } = session, cards = useMemo(() => cardsOf(state), [state.cards, state.settings]);
  return (
    <Panel
      id="groups"
      title="Models"
      note="The chance of an edge in each true group: a formula in x and y, or a block matrix."
    >
      {state.cards && (
        <button id="reset" type="button" onClick={() => session.change(withoutCards)}>Reset</button>
      )}
      <div id="cards">
        {cards.map((card, n) => <ModelCard key={n} session={session} card={card} n={n} />)}
      </div>
      <p id="sizes" class="fault" role="alert">{sizeFault(cards)}</p>
    </Panel>
  );
}

function ModelCard({ session, card, n }: InSession & { card: Card; n: number }): VNode {
  const { settings } = session.state, { p, directed } = settings;
  const fault = useMemo(() => modelFault(card, settings), [card, p, directed]);
  const accept = () => session.history.amend(withCardsAccepted(session.state));
  // Each key takes effect, but on the way to a fault the text may be valid by chance. So a fault
  // falls back on the model from before the edit, which ends when the text is left or replaced.
  const typed = (control: string, value: string, change: (text: string) => Partial<Card>) => ({
    value,
    onInput: ({ currentTarget }: Typing) =>
      session.change((state) => withCard(state, n, change(currentTarget.value)), `${n} ${control}`),
    onChange: accept,
    onBeforeInput: ({ currentTarget: { selectionStart, selectionEnd, value } }: Typing) =>
      selectionStart === 0 && selectionEnd === value.length && accept(),
  });
  const cell = (a: number, b: number) => (text: string) => ({
    cells: card.cells.map((row, i) =>
      row.map((old, j) => (i === a && j === b) || (!directed && i === b && j === a) ? text : old)
    ),
  });
  const drawModel = (canvas: HTMLCanvasElement): void => {
    const { expected } = modelOf(groupsOf(settings)[n], settings).model;
    drawSquare(canvas, p, clusterColour(n), (e) => expected(Math.floor(e / p), e % p));
  };
  const blocks = [...Array(card.kind).keys()];
  return (
    <fieldset class="card">
      <legend>True group {n}</legend>
      <Canvas
        class="preview"
        title="The chance of each edge, before reordering"
        draw={drawModel}
        from={[settings]}
      />
      <label>
        Kind
        <select
          value={card.kind}
          onChange={({ currentTarget }) =>
            session.change((state) =>
              withCardsAccepted(withCard(state, n, { kind: currentTarget.selectedIndex }))
            )}
        >
          {KINDS.map((text, kind) => <option key={kind} value={kind}>{text}</option>)}
        </select>
      </label>
      <label>
        Size<input type="number" min={1} {...typed("size", card.size, (size) => ({ size }))} />
      </label>
      <label>
        Reordered<input
          {...CHANCE}
          {...typed("reorder", card.reorder, (reorder) => ({ reorder }))}
        />
      </label>
      {card.kind > 0
        ? (
          <div
            class="blocks"
            style={`grid-template-columns: repeat(${card.kind}, minmax(0, 64px))`}
          >
            {blocks.flatMap((a) =>
              blocks.map((b) => (
                <input
                  key={`${a} ${b}`}
                  aria-label={`From block ${a} to block ${b}`}
                  {...CHANCE}
                  {...typed(`${a} ${b}`, card.cells[a][b], cell(a, b))}
                />
              ))
            )}
          </div>
        )
        : (
          <label class="formula">
            W(x, y)
            <input
              spellcheck={false}
              autocomplete="off"
              {...typed("graphon", card.graphon, (graphon) => ({ graphon }))}
            />
          </label>
        )}
      <p class="fault" role="alert">{fault}</p>
    </fieldset>
  );
}
