/// <reference lib="dom" />

import type { Source } from "./compute.ts";
import { create, element } from "./elements.ts";
import { type Field, type FieldName, FIELDS } from "./fields.ts";
import type { Settings } from "./settings.ts";

type Value = string | number | boolean;

/** The elements of one control. `show` sets them without reporting a change. */
interface Control {
  input: HTMLInputElement | HTMLSelectElement;
  beside?: HTMLElement;
  show(value: Value): void;
}

/** Fills the side panel with a control for each setting. Gives the function that updates them. */
export function addControls(
  onChange: (change: Partial<Settings>) => void,
): (settings: Settings, source: Source["kind"]) => void {
  const controls = (Object.keys(FIELDS) as FieldName[]).map((name) => {
    const field = FIELDS[name],
      { input, beside, show } = control(field, (value) => onChange({ [name]: value }));
    input.id = name;
    const label = create("label", { htmlFor: name }, field.label);
    const box = create("div", { className: `field ${field.kind}` }, label, beside ?? "", input);
    element(field.group).append(box);
    return { name, box, input, show };
  });
  return (settings, source) => {
    document.body.dataset.source = source;
    element<HTMLFieldSetElement>("Method").disabled = source === "fit" && !settings.refit;
    const hidden: Partial<Record<FieldName, boolean>> = {
      visits: settings.mode !== "states",
      reading: source !== "files",
      refit: source !== "fit",
    };
    for (const { name, box, input, show } of controls) {
      show(settings[name]);
      box.hidden = hidden[name] ?? false;
      input.disabled = settings.groups !== undefined && (name === "model" || name === "signal");
    }
    element("find").querySelector<HTMLOptionElement>('[value="true"]')!.disabled =
      source !== "simulation";
  };
}

function control(field: Field, set: (value: Value) => void): Control {
  if (field.kind === "menu") {
    const options = field.choices.map(([value, text]) =>
      create("option", { value: `${value}` }, text)
    );
    const input = create("select", {}, ...options);
    input.onchange = () => set(field.choices[input.selectedIndex][0]);
    return { input, show: (value) => input.value = `${value}` };
  }
  if (field.kind === "switch") {
    const input = create("input", { type: "checkbox", onchange: () => set(input.checked) });
    return { input, show: (value) => input.checked = Boolean(value) };
  }
  if (field.kind === "text") {
    const input = create("input", {
      placeholder: field.hint,
      spellcheck: false,
      onchange: () => set(input.value),
    });
    return { input, show: (value) => input.value = `${value}` };
  }
  const range = { min: `${field.least}`, max: `${field.most}`, step: `${field.step}` };
  const input = create("input", {
    type: "range",
    ...range,
    oninput: () => set(input.valueAsNumber),
  });
  const beside = create("span", { ariaHidden: "true" });
  return { input, beside, show: (value) => beside.textContent = input.value = `${value}` };
}
