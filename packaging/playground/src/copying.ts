// Hands text to the reader: on the clipboard, or else in a box to copy it from.

import { byId } from "./dom.ts";

/** If `text` rejects, it has told the reader why. */
export function copyOnClick(button: HTMLElement, text: () => string | Promise<string>): void {
  const label = button.textContent;
  const flash = (word: string): void => {
    button.textContent = word;
    setTimeout(() => button.replaceChildren(label), 1200);
  };
  button.onclick = async () => {
    const wanted = Promise.resolve(text());
    const [made, copied] = await Promise.allSettled([wanted, toClipboard(wanted)]);
    if (made.status === "rejected") flash("Cannot copy");
    else if (copied.status === "rejected") offer(made.value);
    else flash("Copied");
  };
}

/** Safari lets a page copy only during the click, so it is handed a promise. */
async function toClipboard(text: Promise<string>): Promise<void> {
  // A page that is served by plain HTTP has no clipboard.
  if (!navigator.clipboard) throw new Error("there is no clipboard");
  const blob = text.then((ready) => new Blob([ready], { type: "text/plain" }));
  await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })])]);
}

function offer(text: string): void {
  const field = byId("offered") as HTMLTextAreaElement;
  field.value = text;
  (byId("offer") as HTMLDialogElement).showModal();
  field.select();
}
