/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { VNode } from "preact";
import { SIMULATION } from "../compute.ts";
import { savedPage } from "../downloads.ts";
import { type Field, namesIn } from "../fields.ts";
import { withSource } from "../state/state.ts";
import { Control, Picker } from "./controls.tsx";
import type { InSession } from "./parts.tsx";

export function Header({ session: { history } }: InSession): VNode {
  return (
    <header>
      <h1>
        grasscarp <span>playground</span>
      </h1>
      {([["before", "Undo"], ["after", "Redo"]] as const).map(([way, text]) => (
        <button
          key={way}
          type="button"
          disabled={!history.canMove(way)}
          onClick={() => history.move(way)}
        >
          {text}
        </button>
      ))}
    </header>
  );
}

export function Sidebar({ session }: InSession): VNode {
  const { source, settings } = session.state, isOwn = source.kind !== "simulation";
  const controls = (group: Field["group"]) =>
    namesIn(group).map((name) => <Control key={name} session={session} name={name} />);
  const open = (files: File[]) => session.open(files);
  const save = () =>
    session.handOver({
      name: "playground.html",
      make: async () => [await savedPage(session.script, session.state, session.work.results)],
    });
  return (
    <aside aria-label="Settings">
      <fieldset>
        <legend>Your data</legend>
        <Picker id="picker" takes="files" onFiles={open}>Open or drop files</Picker>
        <Picker id="folder" takes="folder" onFiles={open}>Open or drop a folder</Picker>
        {isOwn && (
          <button
            type="button"
            onClick={() => session.change((state) => withSource(state, SIMULATION))}
          >
            Back to the simulation
          </button>
        )}
        {source.kind === "fit" && controls("Source")}
      </fieldset>
      <fieldset disabled={source.kind === "fit" && !settings.refit}>
        <legend>Method</legend>
        {controls("Method")}
      </fieldset>
      {!isOwn && (
        <fieldset>
          <legend>Simulation</legend>
          {controls("Data")}
        </fieldset>
      )}
      {!isOwn && (
        <fieldset>
          <legend>Other variation</legend>
          {controls("Variation")}
        </fieldset>
      )}
      <footer>
        <button type="button" onClick={save}>Save as HTML</button>
        <p>
          One file, which works offline{isOwn && " and holds your data"}. Nothing leaves this
          browser.
        </p>
      </footer>
    </aside>
  );
}
