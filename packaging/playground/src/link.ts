// The code in a link. It is deflated, in base64 under `z`. Links with plain text
// under `code` are read too.

import { LONGEST_SOURCE } from "./messages.ts";

/** Some browsers take no longer address. */
const LONGEST_LINK = 1_000_000;

/** A few bytes can inflate a thousandfold, so they go in by pieces, with a count after each. */
const PIECE = 1024;

/** Its message is for the reader. */
export class LinkError extends Error {}

const TOO_LONG = "This link holds more than the playground takes, a million characters.";

/**
 * Rejects with a `LinkError` if the link could not be opened. Even the example goes into it,
 * since an address with nothing after its `#` opens the tab's draft.
 */
export async function makeLink(style: URLSearchParams, code: string): Promise<string> {
  const parameters = new URLSearchParams(style);
  parameters.set("z", await deflate(code));
  const { href } = new URL(`#${parameters}`, location.href);
  if (href.length > LONGEST_LINK || code.length > LONGEST_SOURCE) {
    throw new LinkError("This code is too long for a link.");
  }
  return href;
}

/** Rejects with a `LinkError` if the link has code that cannot be shown. */
export async function codeInLink(parameters: URLSearchParams): Promise<string | undefined> {
  const deflated = parameters.get("z");
  try {
    const code = deflated === null ? parameters.get("code") : await inflate(deflated);
    if (code !== null && code.length > LONGEST_SOURCE) throw new LinkError(TOO_LONG);
    return code ?? undefined;
  } catch (error) {
    if (error instanceof LinkError) throw error;
    throw new LinkError("This link is damaged, perhaps cut short, and its code cannot be read.");
  }
}

async function deflate(code: string): Promise<string> {
  // Unlike `deflate-raw` this has a checksum, so a damaged link cannot pass for other code.
  const stream = new Blob([code]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function inflate(base64: string): Promise<string> {
  if (base64.length > LONGEST_LINK) throw new LinkError(TOO_LONG);
  const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const pieces = new ReadableStream<BufferSource>({
    start(queue) {
      for (let at = 0; at < bytes.length; at += PIECE) queue.enqueue(bytes.slice(at, at + PIECE));
      queue.close();
    },
  });
  let code = "";
  const write = (text: string): void => {
    code += text;
    if (code.length > LONGEST_SOURCE) throw new LinkError(TOO_LONG);
  };
  await pieces
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream("utf-8", { fatal: true, ignoreBOM: true }))
    .pipeTo(new WritableStream({ write }));
  return code;
}
