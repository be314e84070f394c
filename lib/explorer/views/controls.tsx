/** @jsxRuntime automatic */
/** @jsxImportSource preact */

import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { atPath } from "../data/drop.ts";
import { type FieldName, FIELDS } from "../fields.ts";
import type { InSession } from "./parts.tsx";

/** The control of one setting. */
export function Control({ session, name }: InSession & { name: FieldName }): VNode | null {
  const { settings, source } = session.state, field = FIELDS[name], value = settings[name];
  if (name === "visits" && settings.mode !== "states") return null;
  if (name === "covariates" && source.kind === "simulation" && !value) return null;
  const label = name === "find" && settings.mode === "changepoints"
    ? `${field.label} changes`
    : field.label;
  const common = {
    id: name,
    disabled: settings.groups !== undefined && (name === "model" || name === "signal"),
  };
  const set = (next: unknown, control?: string) => session.set({ [name]: next }, control);
  return (
    <div class={`field ${field.kind}`}>
      <label for={name}>{label}</label>
      {field.kind === "slider" && (
        <>
          <span aria-hidden="true">{value}</span>
          <input
            {...common}
            type="range"
            min={field.least}
            max={field.most}
            step={field.step}
            value={`${value}`}
            onInput={({ currentTarget }) => set(currentTarget.valueAsNumber, name)}
          />
        </>
      )}
      {field.kind === "menu" && (
        <select
          {...common}
          value={`${value}`}
          onChange={({ currentTarget }) => set(field.choices[currentTarget.selectedIndex][0])}
        >
          {field.choices.map(([choice, text]) => (
            <option
              key={text}
              value={`${choice}`}
              disabled={choice === "true" && source.kind !== "simulation"}
            >
              {text}
            </option>
          ))}
        </select>
      )}
      {field.kind === "switch" && (
        <input
          {...common}
          type="checkbox"
          checked={value === true}
          onChange={() => set(!value)}
        />
      )}
      {field.kind === "text" && (
        <Line id={name} hint={field.hint} value={`${value}`} onChange={set} />
      )}
    </div>
  );
}

/** A line of text that takes effect on Enter, or when it is left. */
function Line(
  { id, hint, value, onChange }: {
    id: string;
    hint: string;
    value: string;
    onChange(text: string): void;
  },
): VNode {
  const [draft, setDraft] = useState<string>();
  return (
    <input
      id={id}
      list={`${id}-choices`}
      placeholder={`such as ${hint}`}
      spellcheck={false}
      value={draft ?? value}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onChange={({ currentTarget }) => {
        setDraft(undefined);
        onChange(currentTarget.value.trim());
      }}
    />
  );
}

/** A button that opens the browser's choice of a file, of several, or of a folder. */
export function Picker(
  { id, takes, onFiles, children }: {
    id: string;
    takes?: "files" | "folder";
    onFiles(files: File[]): void;
    children: ComponentChildren;
  },
): VNode {
  const input = useRef<HTMLInputElement>(null);
  const pick = (): void => {
    const files = [...input.current!.files!].map((file) => atPath(file));
    input.current!.value = "";
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <button type="button" onClick={() => input.current!.click()}>{children}</button>
      <input
        ref={input}
        id={id}
        type="file"
        hidden
        multiple={takes === "files"}
        {...{ webkitdirectory: takes === "folder" }}
        onChange={pick}
      />
    </>
  );
}
