import assert from "node:assert/strict";
import { test } from "node:test";
import { TRIANGLE } from "./graphs.js";
import { button, choose, downloaded, listed, openPage, reaches, report, shown, upload, verifiedCut } from "./harness.js";

async function solved(page, cut) {
  await page.locator(`[data-state=done] [data-testid=cut-value][data-value="${cut}"]`).waitFor();
}

test("the paste box's sample works as it stands, and an error appears in the box", async (t) => {
  const page = await openPage(t);
  await page.getByTestId("paste").click();
  await page.getByTestId("paste-submit").click();
  await page.getByTestId("graph-name").getByText("pasted").waitFor();
  await reaches(page, "done");
  assert.equal((await shown(page)).status, "optimal");

  await page.getByTestId("paste").click();
  await page.getByTestId("paste-text").fill("a b 0.1\nb c NaN\n");
  await page.getByTestId("paste-submit").click();
  assert.match(await page.locator(".menu-body").getByTestId("error").textContent(), /line 2/);
  await page.getByTestId("paste-text").fill("a b 0.1\nb c 0.2\n");
  await page.getByTestId("paste-submit").click();
  await solved(page, "0.3");
  assert.equal(await page.getByTestId("paste-text").isVisible(), false);
});

test("a file can be dropped anywhere", async (t) => {
  const page = await openPage(t);
  const dataTransfer = await page.evaluateHandle(({ name, text }) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    return transfer;
  }, TRIANGLE);
  await page.getByTestId("drawing").dispatchEvent("drop", { dataTransfer });
  await solved(page, 9);
});

test("a bad file names its line and loses nothing", async (t) => {
  const page = await openPage(t);
  await upload(page, TRIANGLE);
  await choose(page, { name: "bad.txt", text: "a b 1\nb c 2\nc d inf\n" });
  await reaches(page, "error");
  assert.match(await page.getByTestId("error").textContent(), /^bad\.txt: line 3: .*"inf"/);
  assert.equal(await page.getByTestId("graph-name").textContent(), TRIANGLE.name);
  assert.equal(await verifiedCut(page, TRIANGLE), 9);
  await button(page, "Dismiss").click();
  await reaches(page, "done");
});

test("where no reading is safe the page offers the choices", async (t) => {
  const page = await openPage(t);
  await choose(page, { name: "short.txt", text: "4 5\n1 2 3\n2 3 4\n" });
  await reaches(page, "error");
  await page.locator(".failure").getByRole("button", { name: /edge/i }).click();
  await solved(page, 8);
});

test("the page says what it understood, and reads the file another way", async (t) => {
  const page = await openPage(t);
  await upload(page, { name: "trade.csv", text: "source,target,weight,cost\na,b,1,10\nb,c,2,30\nb,c,4,50\n" });
  await solved(page, 7);
  await button(page, "Notes (1)").click();
  assert.match(await page.getByTestId("notes").textContent(), /sum/i);
  await page.getByTestId("reading").click();
  assert.match(await page.getByTestId("understood").textContent(), /source and target.*weight/);
  await page.getByLabel("Weight column").selectOption("cost");
  await solved(page, 90);
  await page.getByLabel("Repeated pairs").selectOption("Keep the first");
  await solved(page, 40);
  await page.getByLabel("Ignore weights").check();
  await solved(page, 2);
});

test("a QUBO is answered in its own terms, either way", async (t) => {
  const page = await openPage(t);
  const objective = (value) => page.locator(`[data-state=done] [data-testid=objective][data-value="${value}"]`).waitFor();
  await upload(page, { name: "two.qubo", text: "p qubo 0 2 2 1\n0 0 -1\n1 1 -3\n0 1 6\n" });
  await objective(-3);
  assert.deepEqual((await report(page)).assignment, { 0: 0, 1: 1 });
  assert.deepEqual([await listed(page, "side-a"), await listed(page, "side-b")], [["0"], ["1"]]);
  await page.getByTestId("reading").click();
  await page.getByLabel("Goal").selectOption("Maximise");
  await objective(2);
});

test("labels and file names stay text", async (t) => {
  const page = await openPage(t);
  const markup = "<img src=x onerror=alert(1)>";
  await upload(page, { name: `${markup}.csv`, text: `source,target\n${markup},b\n` });
  assert.ok([...(await listed(page, "side-a")), ...(await listed(page, "side-b"))].includes(markup));
  await choose(page, { name: `${markup}.txt`, text: `a b 1\nb c "${markup}"\n` });
  await page.getByTestId("error").getByText(markup).first().waitFor();
  await button(page, "Dismiss").click();
  // The charts are the only markup that is made as text.
  await button(page, "Compare").click();
  await page.getByTestId("compare-run").click();
  await page.getByTestId("compare-table").getByText(markup).waitFor();
  await page.getByTestId("compare-chart").nth(2).waitFor();
  assert.equal(await page.locator("img, image").count(), 0);
});

test("a graph is generated from its seed, and an impossible one is explained", async (t) => {
  const page = await openPage(t);
  await button(page, "Generate").click();
  await page.getByLabel("Kind").selectOption("Torus");
  await page.getByLabel("Rows").fill("2");
  await page.getByLabel("Columns", { exact: true }).fill("6");
  await page.getByText("at least 3 rows").waitFor();
  await page.getByLabel("Rows").fill("4");
  await button(page, "Generate and solve").click();
  await solved(page, 48);
  assert.equal(await page.getByTestId("graph-name").textContent(), "torus-4x6-unit-seed1.rudy");
});

test("every download is written, and an exported graph reads back", async (t) => {
  const page = await openPage(t);
  await upload(page, TRIANGLE);
  const files = [];
  for (const item of await page.locator(".menu-item[data-testid^=download-]").all()) {
    await button(page, "More downloads").click();
    files.push(await downloaded(page, item));
  }
  assert.equal(new Set(files.map(({ name }) => name)).size, 9);
  assert.ok(files.every(({ name, bytes }) => /^triangle[-.]/.test(name) && bytes.length > 0));
  const { name, bytes } = files.find(({ name }) => name.endsWith(".graphml"));
  await upload(page, { name, text: bytes });
  assert.equal(await verifiedCut(page, TRIANGLE), 9);
});

test("a new graph closes the link to the last one", async (t) => {
  const page = await openPage(t);
  await button(page, "Share").click();
  await page.getByTestId("share-link").waitFor();
  await upload(page, TRIANGLE);
  assert.equal(await button(page, "Share").getAttribute("aria-expanded"), "false");
});

test("a given cut is weighed against the bound, and a solver starts from it", async (t) => {
  const page = await openPage(t);
  await upload(page, TRIANGLE);
  await button(page, "Check my cut").click();
  await page.getByTestId("check-text").fill("nobody");
  await page.getByTestId("check-submit").click();
  assert.match(await page.getByTestId("check-error").textContent(), /nobody/);
  await page.getByTestId("check-text").fill("a");
  await page.getByTestId("check-submit").click();
  await solved(page, 6);
  assert.equal(await page.getByTestId("method").textContent(), "Your cut · 66.66% of the bound");
  assert.equal(await verifiedCut(page, TRIANGLE), 6);
  await button(page, "Solve from this cut").click();
  await solved(page, 9);
});
