// The chosen value of each key, as a formatter.toml and as part of a link.

import type { Key } from "./messages.ts";

export interface Setting {
  key: Key;
  value: number;
}

/** A value that the link lacks or has wrong is the default. */
export function fromLink(keys: Key[], link: URLSearchParams): Setting[] {
  return keys.map((key) => ({ key, value: parse(key, link.get(key.name) ?? "") ?? key.initial }));
}

export function toLink(settings: Setting[]): URLSearchParams {
  return new URLSearchParams(changed(settings).map((setting) => [setting.key.name, word(setting)]));
}

export function toToml(settings: Setting[]): string {
  const lines = changed(settings).map(
    ({ key, value }) => `${key.name} = ${JSON.stringify(key.names[value] ?? value)}\n`,
  );
  return lines.join("") || "# These are the defaults: no formatter.toml is needed.\n";
}

export function parse(key: Key, text: string): number | undefined {
  const value = key.names.length > 0 ? key.names.indexOf(text) : Number(text || Number.NaN);
  return Number.isInteger(value) && key.least <= value && value <= key.most ? value : undefined;
}

export function word({ key, value }: Setting): string {
  return key.names[value] ?? String(value);
}

export function changed(settings: Setting[]): Setting[] {
  return settings.filter(({ key, value }) => value !== key.initial);
}
