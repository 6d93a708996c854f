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
