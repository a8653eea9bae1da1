// The page's side of the worker: one job at a time, and a new worker after a failure.

import wasm from "../generated/plfmt_bg.wasm";
import { type Job, type Key, LONGEST_SOURCE, type Outcome, type Reply } from "./messages.ts";

const MOST_SECONDS = 20;

const script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** The page needs the module too, for indentation, and so holds the only copy. */
function startWorker(): Worker {
  const worker = new Worker(script);
  worker.postMessage({ wasm });
  return worker;
}

export class Formatter {
  /** Rejects if this browser cannot run the worker. */
  readonly keys: Promise<Key[]>;
  readonly #show: (outcome: Outcome) => void;
  #worker = startWorker();
  #waiting: Job | undefined;
  /** Set while a job runs. */
  #deadline: number | undefined;
  readonly #onFinished: (() => void)[] = [];

  /** `show` gets the outcome of the latest job only. */
  constructor(show: (outcome: Outcome) => void) {
    this.#show = show;
    this.keys = new Promise((resolve, reject) => {
      this.#worker.onerror = (error) => reject(new Error(error.message));
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.kind === "ready") resolve(data.keys);
      };
    });
  }

  submit(job: Job): void {
    if (this.#deadline !== undefined) {
      this.#waiting = job;
    } else if (job.source.length > LONGEST_SOURCE) {
      const message = "The playground takes a million characters. The plfmt command takes more.";
      this.#show({ kind: "failure", message });
    } else {
      const message = `Formatting took over ${MOST_SECONDS} seconds, and was stopped.`;
      const giveUp = (): void => this.#finish({ kind: "failure", message });
      this.#deadline = window.setTimeout(giveUp, MOST_SECONDS * 1000);
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.kind !== "ready") this.#finish(data);
      };
      this.#worker.postMessage(job);
    }
  }

  /** Resolves once the outcome of the latest job has been shown. */
  async finished(): Promise<void> {
    while (this.#deadline !== undefined) {
      await new Promise<void>((resolve) => this.#onFinished.push(resolve));
    }
  }

  #finish(outcome: Outcome): void {
    const next = this.#waiting;
    window.clearTimeout(this.#deadline);
    this.#deadline = this.#waiting = undefined;
    if (outcome.kind === "failure") {
      // A call that was cut short leaves the module's memory in no known state.
      this.#worker.terminate();
      this.#worker = startWorker();
    }
    if (next) this.submit(next);
    else this.#show(outcome);
    for (const resolve of this.#onFinished.splice(0)) resolve();
  }
}
