// What outlasts a visit: the stored graph, and share links.

import assert from "node:assert/strict";
import { test } from "node:test";
import { HARD, TRIANGLE, randomGraph } from "./graphs.js";
import { button, openPage, reaches, report, upload, verifiedCut } from "./harness.js";

/** Resolves once earlier writes are done, after applying `change` to the stored cut. */
function editStoredCut(page, change = {}) {
  return page.evaluate(async (change) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const transaction = (await done(indexedDB.open("maxcut"))).transaction("last", "readwrite");
    const store = transaction.objectStore("last");
    store.put({ ...(await done(store.get("cut"))), ...change }, "cut");
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, change);
}

test("a reload restores the graph and its best cut, without solving again", async (t) => {
  const page = await openPage(t, { query: "?solver=approximation" });
  await upload(page, HARD);
  const before = await report(page);
  await editStoredCut(page);
  await page.goto(page.site.url);
  await reaches(page, "done");
  assert.deepEqual(await report(page), before);
});

test("a stored bound is not believed of another graph", async (t) => {
  const page = await openPage(t, { query: "?solver=heuristic" });
  await upload(page, TRIANGLE);
  await editStoredCut(page, { fingerprint: 1n });
  await page.goto(page.site.url);
  await reaches(page, "done");
  const { solver, cut } = await report(page);
  assert.deepEqual([solver, cut], ["auto", 9]);
});

test("a share link carries a small graph and its settings, and refuses a large one", async (t) => {
  const page = await openPage(t, { query: "?solver=search-tree&time=77" });
  await upload(page, TRIANGLE);
  await button(page, "Share").click();
  const { hash } = new URL(await page.getByTestId("share-link").inputValue());

  const friend = await openPage(t, { query: hash });
  assert.equal(await verifiedCut(friend, TRIANGLE), 9);
  assert.equal((await report(friend)).solver, "search-tree");
  assert.equal(await friend.getByLabel("Seconds", { exact: true }).inputValue(), "77");

  await friend.goto(friend.site.url + hash.slice(0, -9));
  await friend.getByTestId("notice").getByText("damaged").waitFor();
  await friend.getByLabel("Solver", { exact: true }).selectOption("heuristic");
  await upload(friend, randomGraph("large.txt", 2000, 6000));
  await button(friend, "Share").click();
  assert.match(await friend.getByTestId("share-error").textContent(), /too large/);
});
