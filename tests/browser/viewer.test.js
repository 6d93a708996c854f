// The drawing: what it shows, and what one can do with it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { randomGraph } from "./graphs.js";
import { downloaded, openPage, shown, upload } from "./harness.js";
import { ROOT } from "./site.js";
import { DARK_SIDES, drawn, labelledMarkers, markers, torus } from "./viewer-helpers.js";

/** Its only maximum cut weighs 17.5, and puts ann, cy and eve against bob and di. */
const HOUSE = {
  name: "house.edgelist",
  text: "ann bob 5\nbob cy 4\ncy di 3\ndi ann 3\ndi eve 2.5\neve ann 1\nann cy -2\n",
};

async function openWith(t, file, options) {
  const page = await openPage(t, options);
  await upload(page, file);
  await drawn(page);
  return page;
}

async function assertDrawnAsListed(page, colours) {
  const listed = (id) => page.getByTestId(id).locator("li .label").allTextContents();
  const found = Object.entries(await labelledMarkers(page, colours));
  const drawnAs = (side, shape) =>
    found.filter(([, marker]) => marker.side === side && marker.shape === shape).map(([label]) => label);
  assert.deepEqual(drawnAs("A", "circle").sort(), (await listed("side-a")).sort());
  assert.deepEqual(drawnAs("B", "diamond").sort(), (await listed("side-b")).sort());
}

function renderedBy(page, name) {
  return page.locator(`[data-testid=drawing][data-renderer="${name}"]`).waitFor();
}

async function find(page, text) {
  await page.getByTestId("find-vertex").fill(text);
  await page.keyboard.press("Enter");
}

async function drag(page, from, [right, down]) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + right, from.y + down, { steps: 4 });
  await page.mouse.up();
}

function assertNear(marker, x, y) {
  assert.ok(Math.hypot(marker.x - x, marker.y - y) < 3, `${marker.x}, ${marker.y} is not ${x}, ${y}`);
}

function cutBecomes(page, value) {
  return page.locator(`[data-testid=cut-value][data-value="${value}"]`).waitFor();
}

test("the drawn colours and shapes match the listed sides, in light and dark", async (t) => {
  const page = await openWith(t, HOUSE);
  await renderedBy(page, "webgl2");
  await assertDrawnAsListed(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await assertDrawnAsListed(page, DARK_SIDES);
});

test("without WebGL the drawing is the same", async (t) => {
  const init = () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === "2d" ? getContext.call(this, kind, options) : null;
    };
  };
  const page = await openWith(t, HOUSE, { init });
  await renderedBy(page, "2d");
  await assertDrawnAsListed(page);
});

test("a lost WebGL context loses neither the cut nor the drawing, and is taken up again", async (t) => {
  const page = await openWith(t, HOUSE);
  const canvas = page.locator("[data-testid=plot] canvas").first();
  const loser = await canvas.evaluateHandle((canvas) => canvas.getContext("webgl2").getExtension("WEBGL_lose_context"));
  await loser.evaluate((extension) => extension.loseContext());
  await renderedBy(page, "2d");
  await page.getByTestId("drawing-note").getByText("graphics card").waitFor();
  await assertDrawnAsListed(page);
  assert.equal((await shown(page)).cut, 17.5);

  await loser.evaluate((extension) => extension.restoreContext());
  await renderedBy(page, "webgl2");
  await assertDrawnAsListed(page);
  assert.equal(await page.locator("[data-testid=plot] canvas").count(), 2);
  await page.getByTestId("drawing-note").getByText("graphics card").waitFor({ state: "detached" });
});

test("vertices of a pixel or two keep the colours of their sides", async (t) => {
  const page = await openWith(t, torus(300), { query: "?solver=approximation" });
  await page.getByTestId("edge-filter").selectOption({ label: "All edges" });
  await drawn(page);
  const [pure, inked] = await page.evaluate(() => {
    const canvas = document.querySelector("[data-testid=plot] canvas");
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    context.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    const count = (has) => pixels.filter((pixel) => has(pixel & 0xff)).length;
    return [count((red) => Math.abs(red - 0x1f) < 2 || Math.abs(red - 0xf0) < 2), count((red) => red < 0xff)];
  });
  assert.ok(pure > 0.3 * inked, `${pure} of ${inked} pixels`);
});

test("a vertex says what moving it would change, and moving it does that", async (t) => {
  const page = await openWith(t, HOUSE);
  const { eve } = await labelledMarkers(page);
  await page.mouse.click(eve.x, eve.y);
  const card = page.getByTestId("selected-vertex");
  await card.getByText("Moving it lowers the cut by 1.5").waitFor();
  await card.getByTestId("move-vertex").click();
  await cutBecomes(page, 16);
  await card.getByText("Moving it raises the cut by 1.5").waitFor();
  await page.getByTestId("plot").press("Escape");
  await assertDrawnAsListed(page);
  await page.mouse.dblclick(eve.x, eve.y);
  await cutBecomes(page, 17.5);
});

test("the keyboard selects, moves, pans and fits", async (t) => {
  const page = await openWith(t, HOUSE);
  const [home] = await markers(page);
  const plot = page.getByTestId("plot");
  await plot.press("ArrowLeft");
  assertNear((await markers(page))[0], home.x + 60, home.y);
  await plot.press("0");
  assertNear((await markers(page))[0], home.x, home.y);
  await plot.press("n");
  await plot.press("n");
  await page.getByTestId("selected-vertex").getByText("bob").waitFor();
  await plot.press("Enter");
  await cutBecomes(page, 8.5);
});

test("search finds a label, or says that there is none", async (t) => {
  const page = await openWith(t, HOUSE);
  await find(page, "EV");
  await page.getByTestId("selected-vertex").getByText("eve", { exact: true }).waitFor();
  await find(page, "zed");
  await page.getByText("No such vertex").waitFor();
  assert.equal(await page.getByTestId("selected-vertex").textContent(), "");
});

test("a dragged vertex moves alone, and a dragged background moves all", async (t) => {
  const page = await openWith(t, HOUSE);
  const before = await labelledMarkers(page);
  await drag(page, before.bob, [30, 20]);
  const corner = await page.getByTestId("plot").boundingBox();
  await drag(page, { x: corner.x + 30, y: corner.y + 30 }, [-12, -10]);
  const after = await labelledMarkers(page);
  assertNear(after.bob, before.bob.x + 18, before.bob.y + 10);
  assertNear(after.cy, before.cy.x - 12, before.cy.y - 10);
});

test("the layout can be turned and mirrored", async (t) => {
  const page = await openWith(t, HOUSE);
  const direction = async () => {
    const { ann, bob } = await labelledMarkers(page);
    const length = Math.hypot(bob.x - ann.x, bob.y - ann.y) / 100;
    return { x: (bob.x - ann.x) / length, y: (bob.y - ann.y) / length };
  };
  const { x, y } = await direction();
  await page.getByRole("button", { name: "Turn" }).click();
  assertNear(await direction(), -y, x);
  await page.getByRole("button", { name: "Mirror" }).click();
  assertNear(await direction(), y, x);
});

test("two fingers zoom about the point between them", async (t) => {
  const page = await openWith(t, HOUSE, { context: { hasTouch: true } });
  const [before] = await markers(page);
  const box = await page.getByTestId("plot").boundingBox();
  const [x, y] = [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];
  const session = await page.context().newCDPSession(page);
  const touch = (type, offsets) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: offsets.map((dx, id) => ({ x: x + dx, y, id })) });
  await touch("touchStart", [-100, 100]);
  await touch("touchMove", [-50, 50]);
  await touch("touchEnd", []);
  assertNear((await markers(page))[0], (before.x + x) / 2, (before.y + y) / 2);
});

for (const reducedMotion of ["no-preference", "reduce"]) {
  test(`Two sides puts A left of B, with motion set to ${reducedMotion}`, async (t) => {
    const init = () => {
      const { blitFramebuffer } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.blitFramebuffer = function (...given) {
        globalThis.pictures = (globalThis.pictures ?? 0) + 1;
        blitFramebuffer.apply(this, given);
      };
    };
    const page = await openWith(t, HOUSE, { init, context: { reducedMotion } });
    await page.evaluate(() => (globalThis.pictures = 0));
    await page.getByTestId("view-two-sides").click();
    const box = await page.getByTestId("plot").boundingBox();
    const found = await markers(page);
    assert.equal(found.length, 5);
    for (const { side, x } of found) assert.equal(side, x < box.x + box.width / 2 ? "A" : "B");
    assert.equal((await page.evaluate(() => globalThis.pictures)) === 1, reducedMotion === "reduce");
  });
}

test("the filter hides the other edges", async (t) => {
  const page = await openWith(t, HOUSE);
  const { ann, bob } = await labelledMarkers(page);
  const clip = { x: (3 * ann.x + bob.x) / 4 - 3, y: (3 * ann.y + bob.y) / 4 - 3, width: 6, height: 6 };
  const cutEdgeUnder = async (label) => {
    await page.getByTestId("edge-filter").selectOption({ label });
    await drawn(page);
    return page.screenshot({ clip });
  };
  const all = await cutEdgeUnder("All edges");
  assert.deepEqual(await cutEdgeUnder("Cut only"), all);
  assert.notDeepEqual(await cutEdgeUnder("Uncut only"), all);
});

test("panning and zooming send no geometry, and a new cut sends only the sides", async (t) => {
  const init = () => {
    globalThis.sent = [];
    for (const name of ["texImage2D", "texSubImage2D", "bufferData", "bufferSubData"]) {
      const send = WebGL2RenderingContext.prototype[name];
      WebGL2RenderingContext.prototype[name] = function (...given) {
        globalThis.sent.push(...given.filter(ArrayBuffer.isView).map((data) => data.constructor.name));
        send.apply(this, given);
      };
    }
  };
  const page = await openWith(t, torus(12), { init, query: "?solver=heuristic" });
  const sentSinceLast = () => drawn(page).then(() => page.evaluate(() => globalThis.sent.splice(0)));
  assert.ok((await sentSinceLast()).includes("Uint32Array"));
  const corner = await page.getByTestId("plot").boundingBox();
  await drag(page, { x: corner.x + 5, y: corner.y + 5 }, [90, 40]);
  await page.mouse.wheel(0, -300);
  await find(page, "77");
  assert.deepEqual(await sentSinceLast(), []);
  await page.getByTestId("move-vertex").click();
  await page.getByTestId("selected-vertex").getByText("Moving it").waitFor();
  assert.deepEqual(await sentSinceLast(), ["Uint8Array"]);
});

test("the PNG shows the sides and the legend", async (t) => {
  const page = await openWith(t, { ...torus(45), name: "torus-45.txt.gz" }, { query: "?solver=heuristic" });
  await page.getByTestId("edge-filter").selectOption({ label: "All edges" });
  const { name, bytes } = await downloaded(page, page.getByTestId("download-png"));
  assert.equal(name, "torus-45-cut.png");
  const counts = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const orange = (top, height) =>
      context.getImageData(0, top, image.width, height).data.filter((red, at, all) => {
        return at % 4 === 0 && red > 235 && all[at + 2] < 5;
      }).length;
    return [orange(0, image.height - 160), orange(image.height - 100, 100)];
  }, [...bytes]);
  assert.ok(counts[0] > 10_000 && counts[1] > 100, `${counts}`);
});

test("the page and the command write the same SVG", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "maxcut-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const hubs = Array.from({ length: 900 }, (_, edge) => `v${edge % 300} v${(edge * edge) % 37} ${1 + (edge % 5)}`);
  const page = await openPage(t, { query: "?solver=heuristic" });
  const model = { name: "spins.txt", text: "# vartype=SPIN\na a 1.5\na b 2\nb c -1\n" };
  const dense = { ...randomGraph("dense.txt", 300, 9000), flags: ["--view", "matrix"] };
  for (const file of [HOUSE, torus(30), { name: "hubs.edgelist", text: hubs.join("\n") }, model, dense]) {
    const [input, output] = [join(folder, file.name), join(folder, "cut.svg")];
    writeFileSync(input, file.text);
    const command = ["solve", input, "--solver", "heuristic", "--svg", output, ...(file.flags ?? [])];
    execFileSync("cargo", ["run", "--quiet", "--", ...command], { cwd: ROOT, stdio: "pipe" });
    await upload(page, file);
    await drawn(page);
    const { bytes } = await downloaded(page, page.getByTestId("download-svg"));
    assert.ok(bytes.equals(readFileSync(output)), `the two SVGs of ${file.name} differ`);
  }
});
