/// <reference lib="dom" />

import { create, element } from "./elements.ts";
import { type Field, FIELDS, type Settings } from "./settings.ts";

/** Fills the side panel with a slider or menu for each setting, and reports every change. */
export function addControls(initial: Settings, onChange: (settings: Settings) => void): void {
  let settings = initial;
  for (const name of Object.keys(FIELDS) as (keyof Settings)[]) {
    const field = FIELDS[name];
    const set = (value: string | number): void =>
      onChange(settings = { ...settings, [name]: value });
    const label = create("label", { htmlFor: name }, field.label);
    const parts = "choices" in field
      ? [menu(name, field, initial[name], set)]
      : slider(name, field, initial[name], set);
    element(field.group).append(create("div", { className: "field" }, label, ...parts));
  }
}

function menu(
  id: string,
  { choices }: Extract<Field, { choices: unknown }>,
  initial: string | number,
  set: (value: string | number) => void,
): HTMLElement {
  const options = choices.map(([value, text]) =>
    create("option", { value: `${value}`, selected: value === initial }, text)
  );
  const select = create("select", { id }, ...options);
  select.addEventListener("change", () => set(choices[select.selectedIndex][0]));
  return select;
}

function slider(
  id: string,
  { least, most, step }: Extract<Field, { step: number }>,
  initial: string | number,
  set: (value: number) => void,
): HTMLElement[] {
  const range = { min: `${least}`, max: `${most}`, step: `${step}` };
  const input = create("input", { id, type: "range", ...range, value: `${initial}` });
  const shown = create("span", { ariaHidden: "true" }, input.value);
  input.addEventListener("input", () => {
    shown.textContent = input.value;
    set(input.valueAsNumber);
  });
  return [shown, input];
}
