/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { VNode } from "preact";
import { abridged, counted } from "../../base/summary.ts";
import { type Role, ROLES } from "../../io/options.ts";
import type { Dropped } from "../data/files.ts";
import type { Preview } from "../data/preview.ts";
import { namesIn } from "../fields.ts";
import { TABLE_LABELS } from "../wording.ts";
import { Control, Picker } from "./controls.tsx";
import { type InSession, Panel } from "./parts.tsx";

const TIME_ZONES = (
  <datalist id="timeZone-choices">
    {Intl.supportedValuesOf("timeZone").map((zone) => <option key={zone} value={zone} />)}
  </datalist>
);

/** How the files are read: their first rows, the reading controls, and the tables that describe them. */
export function OwnData({ session, source }: InSession & { source: Dropped }): VNode {
  const { preview, scene, failure } = session.work.results,
    names = source.files.map(({ name }) => name);
  const { columns } = session.state.settings;
  const join = (tables: Partial<Dropped>) =>
    session.change((state) => ({ ...state, source: { ...source, ...tables } }));
  return (
    <Panel
      id="data"
      title="Your data"
      note={!failure && scene?.networks.notices[0] ||
        `${counted(names.length, "file")}: ${abridged(names, 3)}`}
    >
      {(failure || scene?.networks.count === 1) && source.files.length === 1 && (
        <Instead session={session} file={source.files[0]} />
      )}
      {preview && <Columns session={session} preview={preview} />}
      <div class="fields">
        {namesIn("Reading").filter((name) =>
          name !== "columns" || !preview?.roles || columns.includes("=")
        ).map((name) => <Control key={name} session={session} name={name} />)}
        {TIME_ZONES}
      </div>
      <div class="buttons">
        {(Object.entries(TABLE_LABELS) as [keyof typeof TABLE_LABELS, string][]).map((
          [option, label],
        ) => (
          <span key={option}>
            <Picker id={option} onFiles={([file]) => join({ [option]: file })}>
              {label}: {source[option]?.name ?? "add one"}
            </Picker>
            {source[option] && (
              <button
                type="button"
                aria-label={`Remove the ${label.toLowerCase()}`}
                onClick={() => join({ [option]: undefined })}
              >
                ×
              </button>
            )}
          </span>
        ))}
      </div>
    </Panel>
  );
}

/** A file that gives no collection of networks may have been meant to describe the ones before it. */
function Instead({ session, file }: InSession & { file: File }): VNode | null {
  const earlier = session.history.withEarlierData;
  if (earlier?.source.kind !== "files" || earlier.source.files.includes(file)) return null;
  return (
    <div class="buttons">
      Or add it to the files before, as their
      {Object.entries(TABLE_LABELS).map(([option, label]) => (
        <button
          key={option}
          type="button"
          onClick={() =>
            session.change(() => ({ ...earlier, source: { ...earlier.source, [option]: file } }))}
        >
          {label.toLowerCase()}
        </button>
      ))}
    </div>
  );
}

function Columns(
  { session, preview: { name, header, rows, roles: found } }: InSession & { preview: Preview },
): VNode {
  const { columns } = session.state.settings,
    roles = found && (columns && !columns.includes("=") ? columns.split(",") : found);
  const assign = (column: number, role: string): void => {
    // A role has one column, so the two columns trade.
    const next = roles!.map((own, c) =>
      c === column ? role : own === role && role !== "skip" ? roles![column] : own
    );
    session.set({ columns: next.join() });
  };
  return (
    <div class="scroll">
      <table id="preview">
        <caption>
          {roles ? "Column roles, over the first rows" : "The first rows"} of {name}
        </caption>
        <thead>
          <tr>
            {roles?.map((role, c) => (
              <th key={c}>
                <select
                  aria-label={`Role of column ${c + 1}`}
                  value={role}
                  onChange={({ currentTarget }) => assign(c, currentTarget.value)}
                >
                  {(["skip", ...ROLES] as (Role | "skip")[]).map((own) => (
                    <option key={own} value={own}>{own.replace("L", " l")}</option>
                  ))}
                </select>
              </th>
            ))}
          </tr>
          <tr>{header?.map((cell, c) => <th key={c}>{cell}</th>)}</tr>
        </thead>
        <tbody>
          {rows.map((row, r) => <tr key={r}>{row.map((cell, c) => <td key={c}>{cell}</td>)}</tr>)}
        </tbody>
      </table>
    </div>
  );
}
