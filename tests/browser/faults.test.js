// Faults are injected by serving altered scripts, so the page has no switch for them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { HARD, TRIANGLE, randomGraph } from "./graphs.js";
import { PATIENCE, choose, cutExceeds, openPage, reaches, shown, upload, verifiedCut } from "./harness.js";

/**
 * Lets a test break the clock of the threads that solve. A busy thread hears no message, so it
 * asks the test's host for orders. "trap" ends it as a failed allocation does, and "throw" with an
 * error. "panic" hides the clock from a new thread, at which Rust itself panics.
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

async function stillWorks(page) {
  await upload(page, TRIANGLE);
  assert.equal(await verifiedCut(page, TRIANGLE), 9);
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
  });
}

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
  assert.equal(await verifiedCut(page, TRIANGLE), 9);
});

test("a pool that cannot start gives way to one thread", async (t) => {
  const edits = { "worker-boot.js": (code) => `self.Worker = undefined;${code}` };
  const page = await openPage(t, { host: { edits }, faulty: true });
  assert.match(await page.getByTestId("one-thread").textContent(), /would not start more/);
  await stillWorks(page);
});

const STORAGE_FAULTS = {
  blocked: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  },
  full: () => {
    IDBObjectStore.prototype.put = function () {
      this.transaction.abort();
    };
  },
};
for (const [fault, init] of Object.entries(STORAGE_FAULTS)) {
  test(`with storage ${fault} the page works, and says that a reload keeps nothing`, async (t) => {
    const page = await openPage(t, { init });
    await stillWorks(page);
    await page.getByTestId("unstored").waitFor();
  });
}

test("a new upload in mid-solve takes over", async (t) => {
  const page = await openPage(t, { query: "?time=1000" });
  await upload(page, HARD, "solving");
  await cutExceeds(page, 0);
  await stillWorks(page);
});

test("50 rounds of Solve and Stop leak no worker and none of the page's memory", async (t) => {
  const expose = (code) => code.replace("return new WebAssembly.Memory", "return self.memory = new WebAssembly.Memory");
  const page = await openPage(t, { query: "?time=1000&threads=2", host: { edits: { "instantiate.js": expose } } });
  await upload(page, HARD, "solving");
  await cutExceeds(page, 0);
  const pageMemory = [];
  for (let round = 0; round < 50; round++) {
    await page.getByTestId("stop").dispatchEvent("click");
    await reaches(page, "done");
    pageMemory.push(await page.evaluate(() => self.memory.buffer.byteLength));
    await page.getByTestId("solve").dispatchEvent("click");
    await reaches(page, "solving");
  }
  await stillWorks(page);
  assert.ok(pageMemory.at(-1) - pageMemory[9] <= 2 ** 18, String(pageMemory));
  // One for the graph, one for the solver, and the two threads of its pool.
  const deadline = Date.now() + PATIENCE;
  while (page.workers().length > 4 && Date.now() < deadline) await page.waitForTimeout(200);
  assert.ok(page.workers().length <= 4, `${page.workers().length} workers`);
});
