// Faults are injected by serving altered scripts, so the page has no switch for them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { HARD, TRIANGLE, randomGraph } from "./graphs.js";
import {
  button,
  choose,
  cutExceeds,
  eventually,
  openPage,
  reaches,
  report,
  shown,
  upload,
  verifiedCut,
} from "./harness.js";
import { storedRecords } from "./storage.js";

/**
 * Lets a test break the clock of the threads that solve. A busy thread hears no message, so it
 * asks the test's host for orders. "trap" ends it as a failed allocation does, "stray" as Safari
 * may, and "throw" with an error. "panic" hides the clock from a new thread, at which Rust itself panics.
 */
function sabotage(isolated) {
  const orders = [];
  const prelude = `
    if ((location.protocol === "blob:") === ${isolated}) {
      const ask = (order) => {
        const request = new XMLHttpRequest();
        request.open("GET", new URL("icon.svg?" + order, import.meta.url), false);
        request.send();
        return request.responseText === "yes";
      };
      const real = performance;
      let next = 0;
      const now = () => {
        if (real.now() > next) {
          if (ask("trap")) throw new WebAssembly.RuntimeError("unreachable");
          if (ask("stray")) throw new WebAssembly.RuntimeError("Out of bounds memory access");
          if (ask("throw")) throw new Error("sabotage");
          next = real.now() + 300;
        }
        return real.now();
      };
      const clock = { now, timeOrigin: real.timeOrigin };
      Object.defineProperty(self, "performance", { get: () => (ask("panic") ? undefined : clock) });
    }`;
  const edits = {
    "worker.js": (code) => prelude + code,
    "icon.svg": (icon, query) => (query === `?${orders[0]}` ? orders.shift() && "yes" : icon),
  };
  return { host: { edits, isolated }, orders };
}

/** Another graph is solved, and then there is one worker for it, one for the solver, and the solver's pool. */
async function stillWorks(page) {
  await upload(page, TRIANGLE);
  assert.equal(await verifiedCut(page, TRIANGLE), 9);
  const pool = (await page.getByTestId("one-thread").count()) ? 0 : Number((await shown(page)).threads);
  await eventually(page, () => page.workers().length === 2 + pool, () => `${page.workers().length} workers`);
}

for (const isolated of [true, false]) {
  test(`after a panic ${isolated ? "on a thread of the pool" : "in a lone worker"} the run goes on`, async (t) => {
    const { host, orders } = sabotage(isolated);
    const page = await openPage(t, { query: "?time=1000", host, faulty: true });
    await upload(page, HARD, "solving");
    await page.locator("[data-laid-out=true]").waitFor();
    await cutExceeds(page, 0);
    const before = (await shown(page)).cut;
    orders.push("throw", "panic");
    await page.getByTestId("notice").getByText(/restarted from the best cut.*Performance/).waitFor();
    assert.equal((await shown(page)).state, "solving");
    await page.getByTestId("stop").click();
    await reaches(page, "done");
    assert.ok((await verifiedCut(page, HARD)) >= before);
    await stillWorks(page);
  });
}

test("after a trap on a thread of the pool, the run and all later ones go on with one thread", async (t) => {
  const { host, orders } = sabotage(true);
  const page = await openPage(t, { query: "?time=1000&threads=2", host, faulty: true });
  await upload(page, HARD, "solving");
  await cutExceeds(page, 0);
  const before = (await shown(page)).cut;
  orders.push("stray");
  await page.getByTestId("notice").getByText(/restarted from the best cut.*Out of bounds/).waitFor();
  await page.getByTestId("one-thread").waitFor();
  const { state, threads } = await shown(page);
  assert.deepEqual([state, threads], ["solving", "1"]);
  await page.getByTestId("stop").click();
  await reaches(page, "done");
  assert.ok((await verifiedCut(page, HARD)) >= before);
  await stillWorks(page);
});

test("a solver that runs out of memory leaves its best cut", async (t) => {
  const { host, orders } = sabotage(true);
  const page = await openPage(t, { query: "?time=1000", host, faulty: true });
  await upload(page, HARD, "solving");
  await cutExceeds(page, 0);
  const before = (await shown(page)).cut;
  orders.push("trap");
  await page.getByTestId("notice").getByText("ran out of memory. The best cut is kept").waitFor();
  await reaches(page, "done");
  assert.ok((await verifiedCut(page, HARD)) >= before);
  await stillWorks(page);
});

/** A host whose page is refused any shared memory with a maximum above so many pages. */
function stingy(pages) {
  const prelude = `
    WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
      construct(Memory, [limits]) {
        if (limits.maximum > ${pages}) throw new RangeError("out of memory");
        return new Memory(limits);
      },
    });`;
  return { edits: { "instantiate.js": (code) => prelude + code } };
}

test("a refused shared memory is asked for again, smaller", async (t) => {
  await stillWorks(await openPage(t, { host: stingy(4096) }));
});

test("a browser that refuses every shared memory is told why the page cannot start", async (t) => {
  const page = await openPage(t, { host: stingy(0), wait: false });
  await page.getByText("could not start: the browser refused to set memory aside").waitFor();
});

test("a file too large for the memory is an error that loses nothing", async (t) => {
  const edits = { "instantiate.js": (code) => code.replace(/MAXIMA = \[.*\]/, "MAXIMA = [256]") };
  const page = await openPage(t, { query: "?threads=1", host: { edits }, faulty: true });
  await upload(page, TRIANGLE);
  await choose(page, randomGraph("huge.txt", 100_000, 400_000));
  await page.getByTestId("error").getByText("ran out of memory").waitFor();
  assert.equal(await verifiedCut(page, TRIANGLE), 9);
  await page.getByTestId("solve").click();
  await reaches(page, "done");
  await stillWorks(page);
});

test("a pool that cannot start gives way to one thread", async (t) => {
  const edits = { "worker-boot.js": (code) => `self.Worker = undefined;${code}` };
  const page = await openPage(t, { host: { edits }, faulty: true });
  assert.match(await page.getByTestId("one-thread").textContent(), /would not start more/);
  await stillWorks(page);
});

test("a host whose own policy forbids the pool's threads gives one thread", async (t) => {
  const host = { headers: { "Content-Security-Policy": "worker-src 'self'" } };
  const page = await openPage(t, { host, faulty: true });
  assert.match(await page.getByTestId("one-thread").textContent(), /would not start more/);
  await stillWorks(page);
});

test("with service workers blocked on a host without headers, one thread solves, and the page says so", async (t) => {
  const init = () => {
    sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
    ServiceWorkerContainer.prototype.register = () => Promise.reject(new DOMException("denied", "SecurityError"));
  };
  const page = await openPage(t, { host: { isolated: false }, context: { serviceWorkers: "allow" }, init });
  assert.match(await page.getByTestId("one-thread").textContent(), /without cross-origin isolation/);
  assert.equal(await page.evaluate(() => sessionStorage.loads), "1");
  await stillWorks(page);
});

test("a trap in the page itself is told, and a reload brings the cut back", async (t) => {
  const page = await openPage(t, { faulty: true });
  await stillWorks(page);
  await page.evaluate(() => {
    Element.prototype.getBoundingClientRect = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await page.getByTestId("plot").dispatchEvent("pointermove");
  await page.getByRole("alert").getByText("Reload it").waitFor();
  await storedRecords(page);
  await page.reload();
  await reaches(page, "done");
  assert.equal(await verifiedCut(page, TRIANGLE), 9);
});

test("with storage blocked the page works, and says that a reload keeps nothing", async (t) => {
  const init = () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  };
  const page = await openPage(t, { init });
  await stillWorks(page);
  await page.getByTestId("unstored").waitFor();
});

test("a graph that overfills storage is solved, and what was stored stays whole", async (t) => {
  const page = await openPage(t, { query: "?solver=approximation" });
  await upload(page, HARD);
  const before = await report(page);
  assert.equal(await page.getByTestId("unstored").count(), 0);
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      return key === "graph" ? this.transaction.abort() : put.call(this, value, key);
    };
  });
  await stillWorks(page);
  await page.getByTestId("unstored").waitFor();
  await storedRecords(page);
  await page.goto(page.site.url);
  await reaches(page, "done");
  assert.deepEqual(await report(page), before);
});

test("in mid-solve a bad upload leaves the run alone, and a good one takes over", async (t) => {
  const page = await openPage(t, { query: "?time=1000" });
  await upload(page, HARD, "solving");
  await cutExceeds(page, 0);
  const before = (await shown(page)).cut;
  await choose(page, { name: "bad.txt", text: "a b 1\nb c NaN\n" });
  await reaches(page, "error");
  await button(page, "Dismiss").click();
  await reaches(page, "solving");
  assert.ok((await shown(page)).cut >= before);
  await stillWorks(page);
  assert.equal(await page.getByTestId("show-best").count(), 0);
});

/** The bytes of the page's wasm memory and of its largest worker's, once no worker is left over. */
async function settledMemory(page) {
  // The threads of a pool share their worker's memory, and never answer.
  const workers = () => page.workers().filter((worker) => !worker.url().startsWith("blob:"));
  await eventually(page, () => workers().length <= 2, () => `${workers().length} workers`);
  const size = (owner) => owner.evaluate(() => self.memory.buffer.byteLength);
  const sizes = await Promise.all(workers().map((worker) => size(worker).catch(() => 0)));
  return { page: await size(page), worker: Math.max(...sizes) };
}

for (const isolated of [true, false]) {
  test(`50 rounds of Solve and Stop leak no worker and no memory, ${isolated ? "with" : "without"} a pool`, async (t) => {
    const expose = (code) => code.replace("return new WebAssembly.Memory", "return self.memory = new WebAssembly.Memory");
    const host = { isolated, edits: { "instantiate.js": expose } };
    const page = await openPage(t, { query: "?time=1000&threads=2", host });
    await upload(page, HARD, "solving");
    const [cuts, memory] = [[], []];
    for (let round = 1; round <= 50; round++) {
      // The chart is emptied by Solve, so a line in it is this run's.
      await page.getByTestId("history").locator("path[stroke-dasharray]").first().waitFor({ state: "attached" });
      await page.getByTestId("stop").dispatchEvent("click");
      await reaches(page, "done");
      cuts.push((await shown(page)).cut);
      if (round === 50) break;
      if (round === 10) memory.push(await settledMemory(page));
      await page.getByTestId("solve").dispatchEvent("click");
      await reaches(page, "solving");
    }
    memory.push(await settledMemory(page));
    t.diagnostic(`bytes after 10 and 50 rounds: ${JSON.stringify(memory)}`);
    assert.ok(memory[1].page - memory[0].page <= 2 ** 18);
    // A worker's memory is that of its longest run, or of its warm-up, and so varies.
    assert.ok(memory[1].worker - memory[0].worker <= 2 ** 24);
    if (await page.getByTestId("show-best").count()) await page.getByTestId("show-best").click();
    assert.ok((await verifiedCut(page, HARD)) >= Math.max(...cuts));
    await stillWorks(page);
  });
}
