// A control for each key, whose form follows from the key's values.

import { element } from "./dom.ts";
import { parse, type Setting, word } from "./settings.ts";

/** With more names than this, a row of buttons gives way to a menu. */
const MOST_BUTTONS = 4;

export function control(setting: Setting, onChange: () => void): HTMLElement {
  const { key } = setting;
  const about = key.about.replaceAll("`", "");
  const legend = element("legend", {}, key.name);
  const group = element("fieldset", { name: key.name, title: about }, legend, input(setting));
  group.addEventListener("input", ({ target }) => {
    const value = parse(key, (target as HTMLInputElement | HTMLSelectElement).value);
    // On its way to 100, a width is 1 and 10.
    if (value === undefined) return;
    setting.value = value;
    onChange();
  });
  return group;
}

export function markIdle(group: HTMLFieldSetElement, idleKeys: string[]): void {
  const [about] = group.title.split("\n");
  const isIdle = group.classList.toggle("idle", idleKeys.includes(group.name));
  group.title = `${about}${isIdle ? "\nIt makes no difference to this code." : ""}`;
}

function input(setting: Setting): HTMLElement {
  const { names } = setting.key;
  if (names.length === 0) return numberField(setting);
  return names.length > MOST_BUTTONS ? menu(setting) : buttons(setting);
}

function numberField(setting: Setting): HTMLElement {
  const { name, least, most } = setting.key;
  const field = element("input", {
    type: "number",
    ariaLabel: `${name}, ${least} to ${most}`,
    min: String(least),
    max: String(most),
    value: word(setting),
  });
  field.onblur = () => {
    field.value = word(setting);
  };
  return field;
}

function menu({ key, value }: Setting): HTMLElement {
  const options = key.names.map((name, index) =>
    element("option", { selected: index === value }, name),
  );
  return element("select", { ariaLabel: key.name }, ...options);
}

function buttons({ key, value }: Setting): HTMLElement {
  const labels = key.names.map((name, index) => {
    const checked = index === value;
    const radio = element("input", { type: "radio", name: key.name, value: name, checked });
    return element("label", {}, radio, name);
  });
  return element("div", { className: "choices" }, ...labels);
}
