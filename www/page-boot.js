// Boots the page, first getting it isolated through the service worker if the host does not.

import { instantiate } from "./instantiate.js";

/** How long to wait for threads before starting without them, in milliseconds. */
const PATIENCE = 10_000;

/** @returns {Promise<boolean>} Whether a service worker will answer the next load. */
async function installServiceWorker() {
  try {
    const registration = await navigator.serviceWorker.register("service-worker.js");
    const worker = registration.active ?? registration.waiting ?? registration.installing;
    while (worker && worker.state !== "activated" && worker.state !== "redundant") {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    }
    return worker?.state === "activated";
  } catch {
    return false;
  }
}

async function boot() {
  // The history entry remembers the reload, as storage may be blocked.
  const reloaded = history.state === "reloaded";
  history.replaceState(null, "");
  if (!crossOriginIsolated && !reloaded) {
    const timeUp = new Promise((resolve) => setTimeout(resolve, PATIENCE, false));
    if (await Promise.race([installServiceWorker(), timeUp])) {
      history.replaceState("reloaded", "");
      location.reload();
      return;
    }
  }
  await instantiate("./app.js");
  await installServiceWorker();
}

boot().catch((error) => {
  const message = document.getElementById("splash-message");
  if (message) {
    message.textContent = `The page could not start: ${error.message}. It needs a browser with WebAssembly threads and SIMD.`;
  }
});
