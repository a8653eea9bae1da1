// What scripts/playground.ts has the bundler supply.

declare const WORKER_SOURCE: string;

declare module "*.pl" {
  const text: string;
  export default text;
}

declare module "*.wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
