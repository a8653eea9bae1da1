// A control for each key, whose form follows from the key's values.

import { element } from "./dom.ts";
import { parse, type Setting, word } from "./settings.ts";

/** With more names than this, a row of buttons gives way to a menu. */
const MOST_BUTTONS = 5;

type Choose = (value: number | undefined) => void;

/** `notify` tells the reader of a number that could not be taken as typed. */
export function control(
  setting: Setting,
  onChange: () => void,
  notify: (message: string) => void,
): HTMLElement {
  const { key } = setting;
  const about = key.about.replaceAll("`", "");
  const legend = element("legend", {}, key.name);
  const choose = (value: number | undefined): void => {
    if (value === undefined || value === setting.value) return;
    setting.value = value;
    onChange();
  };
  const field =
    key.names.length > 0 ? choice(setting, choose) : numberField(setting, choose, notify);
  return element("fieldset", { name: key.name, title: about }, legend, field);
}

export function markIdle(group: HTMLFieldSetElement, idleKeys: string[]): void {
  const [about] = group.title.split("\n");
  const isIdle = group.classList.toggle("idle", idleKeys.includes(group.name));
  group.title = `${about}${isIdle ? "\nIt makes no difference to this code." : ""}`;
}

function choice(setting: Setting, choose: Choose): HTMLElement {
  const { key } = setting;
  const field = key.names.length > MOST_BUTTONS ? menu(setting) : buttons(setting);
  field.oninput = ({ target }) =>
    choose(parse(key, (target as HTMLInputElement | HTMLSelectElement).value));
  return field;
}

function numberField(
  setting: Setting,
  choose: Choose,
  notify: (message: string) => void,
): HTMLElement {
  const { name, least, most } = setting.key;
  const field = element("input", {
    type: "number",
    ariaLabel: `${name}, ${least} to ${most}`,
    min: String(least),
    max: String(most),
    value: word(setting),
  });
  let atFocus = setting.value;
  const takeNearest = (): void => {
    const typed = field.valueAsNumber;
    const nearest = Math.min(Math.max(Math.round(typed), least), most);
    choose(nearest);
    if (nearest !== typed)
      notify(`${name} is a whole number from ${least} to ${most}, so it is now ${nearest}.`);
  };
  field.onfocus = () => {
    atFocus = setting.value;
  };
  field.oninput = () => {
    // On its way to 100, a width is 1 and 10. No further digit mends one that is too large.
    if (field.valueAsNumber >= least) takeNearest();
  };
  field.onchange = field.onblur = () => {
    if (Number.isNaN(field.valueAsNumber)) choose(atFocus);
    else takeNearest();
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
