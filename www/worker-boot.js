// Boots a worker, and its pool of threads where the page is isolated.

import { instantiate } from "./instantiate.js";

/** A thread that fails to load says nothing, so the pool gets this many milliseconds. */
const PATIENCE = 30_000;

/** @param {{ module: WebAssembly.Module, threads: number }} order */
async function boot({ module, threads }) {
  const worker = await instantiate("./worker.js", module);
  if (threads > 0 && crossOriginIsolated) {
    const timeUp = new Promise((_, reject) => setTimeout(reject, PATIENCE, new Error("its threads never answered")));
    await Promise.race([worker.initThreadPool(threads), timeUp]);
  }
  worker.serve();
}

// A reported error reaches the page as the worker's `error` event; a rejection would not.
addEventListener("message", (event) => boot(event.data).catch(reportError), { once: true });
