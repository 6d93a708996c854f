import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { HARD, TRIANGLE, cutWeight, randomGraph } from "./graphs.js";
import { button, cutExceeds, dataFile, listed, openPage, reaches, report, shown, upload, verifiedCut } from "./harness.js";
import { ROOT } from "./site.js";
import { storedRecords } from "./storage.js";

test("the page opens on an example, proven on all cores", async (t) => {
  const page = await openPage(t);
  const { status, cut, bound, threads } = await shown(page);
  assert.deepEqual([status, cut], ["optimal", bound]);
  assert.equal(Number(threads), await page.evaluate(() => Math.min(64, navigator.hardwareConcurrency)));
  assert.equal(await page.getByTestId("verdict").textContent(), "Proven optimal");

  await button(page, "Examples").click();
  await page.getByRole("button", { name: "Petersen graph" }).click();
  await page.getByTestId("graph-name").getByText("petersen").waitFor();
  await reaches(page, "done");
  assert.equal((await shown(page)).cut, 12);
});

test("an uploaded SteinLib file is proven optimal, and the page says how", async (t) => {
  const file = dataFile(t, "graphs/suite/b04.stp");
  if (!file) return;
  const page = await openPage(t, { query: "?time=100" });
  await upload(page, file);
  const { status, cut } = await shown(page);
  assert.deepEqual([status, cut], ["optimal", 521]);
  assert.match(await page.getByTestId("graph-facts").textContent(), /SteinLib.*50 vertices · 100 edges/);
  const how = await page.getByTestId("method").textContent();
  assert.ok(how.toLowerCase().endsWith((await report(page)).method.toLowerCase()), how);
});

test("the lists and the download show one partition", async (t) => {
  const page = await openPage(t, { query: "?solver=approximation" });
  const graph = randomGraph("small.txt", 20, 36);
  await upload(page, graph);
  await verifiedCut(page, graph);
  const { side_a, side_b } = await report(page);
  assert.deepEqual([await listed(page, "side-a"), await listed(page, "side-b")], [side_a, side_b]);
  await button(page, "Cut edges").click();
  const cutEdges = graph.edges.filter(([u, v]) => side_a.includes(u) !== side_a.includes(v));
  assert.deepEqual(await listed(page, "cut-edges"), cutEdges.flatMap(([u, v]) => [u, v]));
});

test("a long list holds few rows, and scrolls to its last", async (t) => {
  const page = await openPage(t, { query: "?solver=heuristic" });
  await upload(page, randomGraph("long.txt", 3000, 4000));
  const last = (await report(page)).side_b.at(-1);
  await page.getByTestId("side-b").press("End");
  await page.getByTestId("side-b").getByText(last, { exact: true }).waitFor();
  assert.ok((await listed(page, "side-b")).length <= 40);
});

for (const isolated of [true, false]) {
  test(`Stop keeps the best cut and the next run works, ${isolated ? "with" : "without"} isolation`, async (t) => {
    const page = await openPage(t, { query: "?time=1000", host: { isolated } });
    assert.equal(await page.getByTestId("one-thread").isVisible(), !isolated);
    await upload(page, HARD, "solving");
    await cutExceeds(page, 0);
    const before = await shown(page);
    await page.getByTestId("stop").click();
    await reaches(page, "done");
    assert.ok((await verifiedCut(page, HARD)) >= before.cut);
    assert.match(await page.getByTestId("verdict").textContent(), /^At most [\d.]+% below the optimum/);
    if (!isolated) assert.equal(before.threads, "1");

    await upload(page, TRIANGLE);
    assert.equal(await verifiedCut(page, TRIANGLE), 9);
  });
}

test("keep going starts from the cut on show, and the better cut can be had back", async (t) => {
  const page = await openPage(t, { query: "?solver=heuristic&time=1000" });
  await upload(page, HARD);
  const weak = (await shown(page)).cut;
  await page.getByTestId("keep-going").click();
  await cutExceeds(page, weak);
  await page.getByTestId("stop").click();
  await reaches(page, "done");
  const strong = await verifiedCut(page, HARD);
  assert.ok(await page.getByTestId("history").locator("path").count());

  await page.getByTestId("solve").click();
  await page.getByTestId("show-best").waitFor();
  assert.equal((await shown(page)).cut, weak);
  await page.getByTestId("show-best").click();
  assert.equal(await verifiedCut(page, HARD), strong);
});

for (const isolated of [true, false]) {
  test(`keep going continues the search tree, ${isolated ? "with" : "without"} isolation`, async (t) => {
    const page = await openPage(t, { query: "?solver=search-tree&time=1", host: { isolated } });
    await upload(page, randomGraph("open.txt", 90, 2000));
    const { nodes, status } = await shown(page);
    assert.ok(status === "feasible" && Number(nodes) > 0, nodes);
    // A new run would begin its count again, and get nowhere near in a hundredth of the time.
    await page.getByLabel("Seconds", { exact: true }).fill("0.01");
    await page.keyboard.press("Tab");
    await button(page, "Keep going for 0.01 s").click();
    await page.locator(`[data-state=done]:not([data-nodes="${nodes}"])`).waitFor();
    assert.ok(Number((await shown(page)).nodes) > Number(nodes));
  });
}

test("the chart has figures on its axis, and is the same after a reload", async (t) => {
  const page = await openPage(t, { query: "?time=1" });
  await upload(page, HARD);
  const { cut, bound } = await shown(page);
  const labels = () => page.getByTestId("history").locator("text").allTextContents();
  const before = await labels();
  const ticks = before.map((label) => Number(label.replaceAll(",", ""))).filter(Number.isFinite);
  assert.ok(ticks.length > 1 && ticks[0] <= cut && bound <= ticks.at(-1), `${before}`);
  assert.ok(before.includes(`gap ${(bound - cut).toLocaleString("en")}`), `${before}`);
  await storedRecords(page);
  await page.reload();
  await reaches(page, "done");
  assert.deepEqual(await labels(), before);
});

test("the URL sets the controls, and a run ends at its limit", async (t) => {
  const page = await openPage(t, { query: "?solver=anneal&time=0.3&threads=1&seed=7" });
  assert.equal(await page.getByLabel("Seconds", { exact: true }).inputValue(), "0.3");
  assert.equal((await report(page)).solver, "anneal");
  await upload(page, HARD);
  const { status, threads } = await shown(page);
  assert.deepEqual([status, threads, (await report(page)).solver], ["feasible", "1", "anneal"]);
});

test("a budget of sweeps gives the command's partition", async (t) => {
  const graph = randomGraph("same.txt", 500, 2500);
  const flags = "--solver anneal --sweeps 300 --seed 5 --json".split(" ");
  const command = ["run", "--quiet", "--", "solve", "-", ...flags];
  const native = JSON.parse(execFileSync("cargo", command, { cwd: ROOT, input: graph.text, stdio: "pipe" }));
  const page = await openPage(t, { query: "?solver=anneal&sweeps=300&seed=5" });
  await upload(page, graph);
  const untimed = { seconds: 0, seconds_to_best: 0 };
  assert.deepEqual({ ...(await report(page)), ...untimed }, { ...native, ...untimed });
  const { cut, sweeps } = await shown(page);
  assert.deepEqual([cut, Number(sweeps)], [cutWeight(graph, native.side_a), native.sweeps]);
});
