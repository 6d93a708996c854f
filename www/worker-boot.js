// Boots a worker, and its pool of threads where the page is isolated.

import { instantiate } from "./instantiate.js";

/** @param {{ module: WebAssembly.Module, threads: number }} order */
async function boot({ module, threads }) {
  const worker = await instantiate("./worker.js", module);
  if (threads > 0 && crossOriginIsolated) await worker.initThreadPool(threads);
  worker.serve();
}

// A reported error reaches the page as the worker's `error` event; a rejection would not.
addEventListener("message", (event) => boot(event.data).catch(reportError), { once: true });
