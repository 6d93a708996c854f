// The views of dense graphs, of large ones and of models.

import assert from "node:assert/strict";
import { test } from "node:test";
import { TRIANGLE, cutWeight, randomGraph } from "./graphs.js";
import { downloaded, listed, openPage, report, shown, upload } from "./harness.js";
import { drawn, labelledMarkers, pixelsOf, torus } from "./viewer-helpers.js";

const DENSE = randomGraph("dense.txt", 40, 500);
const UNSATISFIED = "#c4162a";

async function open(t, file, query) {
  const page = await openPage(t, { query });
  await upload(page, file);
  await drawn(page);
  return page;
}

const viewOf = (page) => page.getByTestId("drawing").getAttribute("data-view");
const legendOf = async (page) => (await page.getByTestId("legend").locator("li").allTextContents()).join("; ");

/** Points at the middle of a cell of the whole matrix, and gives the two lines of its card. */
async function pointAt(page, count, row, column) {
  const { x, y, width, height } = await page.getByTestId("plot").boundingBox();
  const cell = Math.min(width - 2 * 56, height - 2 * 58) / count;
  const offset = (index) => (index + 0.5 - count / 2) * cell;
  await page.mouse.move(0, 0);
  await page.getByTestId("hovered-cell").waitFor({ state: "detached" });
  await page.mouse.move(x + width / 2 + offset(column), y + height / 2 + offset(row));
  await page.getByTestId("hovered-cell").waitFor();
  return page.getByTestId("hovered-cell").locator("p").allTextContents();
}

test("a dense graph opens as a matrix, ordered by side, whose cells and sums are the graph's", async (t) => {
  const page = await open(t, DENSE);
  assert.equal(await viewOf(page), "matrix");
  const { side_a: a, side_b: b } = await report(page);
  const within = (side) => DENSE.edges.filter(([u, v]) => side.includes(u) && side.includes(v)).reduce((sum, edge) => sum + edge[2], 0);
  const sums = [`within A ${within(a)}`, `cut ${cutWeight(DENSE, a).toLocaleString("en")}`, `within B ${within(b)}`];
  assert.equal(await legendOf(page), [`A ${a.length}`, `B ${b.length}`, ...sums].join("; "));
  const order = [...a, ...b];
  for (const [row, column] of [[0, 1], [2, 39], [38, 3], [30, 35], [5, 9], [11, 29]]) {
    const ends = [order[row], order[column]];
    const edge = DENSE.edges.find(([u, v]) => ends.includes(u) && ends.includes(v));
    const isCut = row < a.length !== column < a.length;
    const words = edge ? `Weight ${edge[2]}, ${isCut ? "cut" : "uncut: unsatisfied"}` : "Not joined";
    assert.deepEqual(await pointAt(page, 40, row, column), [ends.join(" and "), words]);
  }
  await upload(page, TRIANGLE);
  assert.equal(await viewOf(page), "layout");
});

test("a matrix is zoomed, downloaded, and follows a move by hand", async (t) => {
  const page = await open(t, DENSE);
  const heaviest = () => pixelsOf(page, "#0b7562");
  const [whole, { cut }] = [await heaviest(), await shown(page)];
  assert.ok(whole > 1000, `${whole}`);
  assert.match(String((await downloaded(page, page.getByTestId("download-svg"))).bytes), />within A: /);
  assert.ok((await downloaded(page, page.getByTestId("download-png"))).bytes.length > 20_000);
  await page.getByTestId("plot").press("+");
  assert.notEqual(await heaviest(), whole);
  await page.getByTestId("plot").press("n");
  await page.getByTestId("plot").press("Enter");
  await page.getByText("Moved by hand").waitFor();
  const moved = (await shown(page)).cut;
  assert.ok(moved <= cut);
  await page.getByTestId("legend").getByText(`cut ${moved.toLocaleString("en")}`).waitFor();
  await page.getByTestId("view-layout").click();
  await drawn(page);
  assert.equal(await page.getByTestId("drawing").getAttribute("data-renderer"), "webgl2");
});

test("on a large graph the unsatisfied edges stand out, unless the user chooses otherwise", async (t) => {
  const glass = torus(30);
  const page = await open(t, glass);
  const onA = new Set((await report(page)).side_a);
  const edges = glass.text.split("\n").slice(1).map((line) => line.split(" "));
  const count = edges.filter(([u, v, weight]) => (onA.has(u) !== onA.has(v)) === weight < 0).length;
  assert.match(await legendOf(page), new RegExp(`; unsatisfied ${count}$`));
  assert.ok((await pixelsOf(page, UNSATISFIED)) > count);
  await page.getByTestId("edge-filter").selectOption({ label: "All edges" });
  assert.equal(await pixelsOf(page, UNSATISFIED), 0);
});

test("a model is drawn with its own variables, terms and objective", async (t) => {
  const page = await open(t, { name: "spins.txt", text: "# vartype=SPIN\na a 1.5\na b 2\nb c -1\n" });
  assert.equal(await page.getByTestId("objective").textContent(), "−4.5");
  assert.deepEqual(await listed(page, "side-b"), ["a"]);
  const markers = await labelledMarkers(page);
  assert.deepEqual(Object.keys(markers).sort(), ["a", "b", "c"]);
  assert.equal(await legendOf(page), "up (+1) 2; down (−1) 1; opposed 1; aligned 1; negative ; field ");
  await page.mouse.click(markers.a.x, markers.a.y);
  const lines = await page.getByTestId("selected-vertex").locator("p").allTextContents();
  assert.deepEqual(lines, ["a", "Spin −1 · 1 pair, 1 opposed", "Field 1.5", "Flipping it raises the energy by 7"]);
  await page.getByTestId("move-vertex").click();
  await page.locator("[data-testid=objective][data-value='2.5']").waitFor();
});
