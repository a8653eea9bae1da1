// Keeps the code and the style through a reload. Each tab, and each link that is edited
// in it, has a draft of its own, so that none overwrites another.

export interface Draft {
  code: string;
  /** As in a link. */
  style: string;
}

/** The draft of an edited link belongs to its entry in the tab's history. */
const key: string =
  history.state?.draft ?? `draft ${location.pathname} ${location.hash && performance.timeOrigin}`;

export function recall(): Draft | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser's storage is full or forbidden. */
export function keep(draft: Draft): boolean {
  try {
    sessionStorage.setItem(key, JSON.stringify(draft));
    // The link no longer describes the page. If it stayed in the address bar, opening it
    // again could not be told from a reload.
    if (location.hash) history.replaceState({ draft: key }, "", location.href.split("#")[0]);
    return true;
  } catch {
    return false;
  }
}
