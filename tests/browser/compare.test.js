import assert from "node:assert/strict";
import { test } from "node:test";
import { HARD, TRIANGLE, edgeList } from "./graphs.js";
import { button, downloaded, openPage, reaches, report, upload } from "./harness.js";

const PATH = edgeList("path.txt", [["a", "b", 5], ["b", "c", 4], ["c", "d", 6], ["d", "e", 3]]);
const idle = (page) => page.locator("[data-testid=compare-status][data-state=idle]").waitFor({ state: "attached" });
const rows = (page) => page.getByTestId("compare-table").locator("tbody tr");

test("a batch outlives a bad file, sorts, downloads, and draws a cell's cut", async (t) => {
  const page = await openPage(t);
  await button(page, "Compare").click();
  const files = [PATH, { name: "bad.txt", text: "a b 1\nb c NaN\n" }, TRIANGLE];
  await page.getByTestId("compare-files").setInputFiles(
    files.map(({ name, text }) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
  );
  await page.getByTestId("compare-run").click();
  await idle(page);
  assert.match(await rows(page).nth(1).textContent(), /^bad\.txt.*line 2/);
  assert.deepEqual((await rows(page).first().locator("td").allTextContents()).slice(0, 3), ["5", "4", "18"]);

  await button(page, "optimum").click();
  assert.deepEqual(await rows(page).locator("th").allTextContents(), ["triangle.txt", "path.txt", "bad.txt"]);
  assert.match(String((await downloaded(page, page.getByTestId("compare-csv"))).bytes), /^path\.txt,5,4,18,/m);
  assert.equal(await page.getByTestId("compare-chart").count(), 3);
  const chart = await downloaded(page, page.getByTestId("compare-chart").first().getByRole("button"));
  assert.match(`${chart.name} ${chart.bytes}`, /\.svg .*<svg/s);

  const weight = rows(page).nth(1).getByTitle("Draw the cut of heuristic").nth(1);
  const cut = Number.parseFloat(await weight.textContent());
  await weight.click();
  await page.getByTestId("graph-name").getByText("path.txt").waitFor();
  await reaches(page, "done");
  const drawn = await report(page);
  assert.deepEqual([drawn.solver, drawn.cut], ["heuristic", cut]);
});

test("a comparison of the graph on show can be cancelled, and keeps the runs that ended", async (t) => {
  const page = await openPage(t, { query: "?solver=heuristic" });
  await upload(page, HARD);
  await button(page, "Compare").click();
  await page.getByLabel("auto", { exact: true }).uncheck();
  await button(page, "Give it 180 s").click();
  await page.getByTestId("compare-run").click();
  await page.getByText("4 of 4: ilp on hard.txt").waitFor();
  await page.getByTestId("compare-cancel").click();
  await idle(page);
  assert.equal(await rows(page).getByRole("button").count(), 9);
});

test("a model is compared by its objective, and the table fits a screen 1,440 pixels wide", async (t) => {
  const page = await openPage(t, { context: { viewport: { width: 1440, height: 900 } } });
  await button(page, "Compare").click();
  const long = edgeList("a-graph-with-a-long-name-and-long-weights.txt", HARD.edges.map(([u, v, w]) => [u, v, w * 31.4159265]));
  const files = [{ name: "two.qubo", text: "p qubo 0 2 2 1\n0 0 -1\n1 1 -3\n0 1 6\n" }, long];
  await page.getByTestId("compare-files").setInputFiles(
    files.map(({ name, text }) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })),
  );
  await page.getByLabel("Seconds for auto").fill("0.5");
  await page.getByTestId("compare-run").click();
  await idle(page);
  const [, , optimum, , value] = await rows(page).first().locator("td").allTextContents();
  assert.deepEqual([optimum, value], ["-3", "-3*"]);
  assert.match(String((await downloaded(page, page.getByTestId("compare-csv"))).bytes), /^two\.qubo,2,1,3,.*,-3,-3,0,/m);
  const overhang = await page.getByTestId("compare-table").evaluate(({ parentElement: it }) => it.scrollWidth - it.clientWidth);
  assert.equal(overhang, 0);
});
