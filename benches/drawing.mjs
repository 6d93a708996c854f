// @ts-check
// Measures the drawing in Chromium: node benches/drawing.mjs [FILE...], after scripts/build.
// Without files it takes three large graphs from MAXCUT_DATA, and makes three of a million edges or more.

import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { chromium } from "../tests/browser/playwright.js";
import { ROOT, serve } from "../tests/browser/site.js";
import { drawn, torus } from "../tests/browser/viewer-helpers.js";

/** @typedef {import("playwright-core").Page} Page */

/** Seconds of solving, during which the first drawing competes for the processor. */
const TIME_LIMIT = 3;

/** @param {string} folder */
function defaultFiles(folder) {
  const data = resolve(ROOT, process.env.MAXCUT_DATA ?? "../shared");
  const paths = existsSync(data) ? readdirSync(data, { recursive: true, encoding: "utf8" }) : [];
  const find = (/** @type {string} */ name) => join(data, paths.find((path) => basename(path) === name) ?? name);
  const real = ["road-usroads.mtx", "world666.stp", "K2000.txt.gz"].map(find);
  real.filter((file) => !existsSync(file)).forEach((file) => console.error(`Skipped ${file}: not found`));
  let state = 1;
  const vertex = () => (state = (state * 48271) % 2147483647) % 200_000;
  const random = { name: "random.edgelist", text: Array.from({ length: 1e6 }, () => `v${vertex()} v${vertex()}`).join("\n") };
  const pair = () => `${vertex() % 5000} ${vertex() % 5000} ${vertex() % 2 ? 1 : -1}`;
  const dense = { name: "dense-5000.edgelist", text: Array.from({ length: 5e6 }, pair).join("\n") };
  const made = [torus(708), random, dense].map(({ name, text }) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
  return [...real.filter(existsSync), ...made];
}

/**
 * Runs in the page. Notes when a file is chosen, when it is first drawn, and the longest task.
 * @param {string} name
 */
function watch(name) {
  const times = { chosen: 0, firstDrawn: 0, longestTask: 0 };
  addEventListener("change", () => (times.chosen ||= performance.now()), true);
  new MutationObserver(() => {
    const isOnShow = document.querySelector("[data-testid=graph-name]")?.textContent?.includes(name);
    const isBlank = document.querySelector("[data-testid=drawing][data-state=blank]") !== null;
    if (isOnShow && wasBlank && !isBlank) times.firstDrawn ||= performance.now();
    wasBlank ||= isBlank;
  }).observe(document.body, { subtree: true, attributeFilter: ["data-state"] });
  let wasBlank = false;
  new PerformanceObserver((tasks) => {
    times.longestTask = Math.max(times.longestTask, ...tasks.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
  return times;
}

/**
 * Drags the picture, and gives the frames a second meanwhile.
 * @param {Page} page
 */
async function pan(page) {
  const { x, y } = await page.getByTestId("plot").evaluate((plot) => plot.getBoundingClientRect().toJSON());
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  const [start, steps] = [performance.now(), 60];
  for (let step = 1; step <= steps; step++) await page.mouse.move(x + 10 + 2 * step, y + 10 + step);
  const rate = (1000 * steps) / (performance.now() - start);
  await page.mouse.up();
  return rate;
}

/**
 * @param {Page} page
 * @param {string} file
 */
async function measure(page, file) {
  await drawn(page);
  const times = await page.evaluateHandle(watch, basename(file));
  await page.getByTestId("graph-file").setInputFiles(file);
  await page.waitForFunction((times) => times.firstDrawn, times, { polling: 200 });
  await page.locator("[data-testid=status][data-state=done]").waitFor({ state: "attached" });
  await drawn(page);
  const finished = await page.evaluate(() => performance.now());
  const panRate = await pan(page);
  // A dense graph is measured in the matrix alone.
  const view = await page.getByTestId("drawing").getAttribute("data-view");
  if (view !== "matrix") await page.getByTestId("view-two-sides").click();
  await drawn(page);
  const { chosen, firstDrawn, longestTask } = await times.jsonValue();
  return {
    view,
    "first drawing (s)": Number(((firstDrawn - chosen) / 1000).toFixed(2)),
    "solved and finished (s)": Number(((finished - chosen) / 1000).toFixed(1)),
    "panning (frames/s)": Math.round(panRate),
    "longest task (ms)": longestTask || "under 50",
  };
}

const folder = mkdtempSync(join(tmpdir(), "maxcut-"));
const site = await serve();
const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
const browser = await chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader"] });
try {
  /** @type {Record<string, object>} */
  const rows = {};
  for (const file of process.argv.length > 2 ? process.argv.slice(2) : defaultFiles(folder)) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
    page.setDefaultTimeout(300_000);
    await page.goto(`${site.url}?time=${TIME_LIMIT}`);
    rows[basename(file)] = await measure(page, file);
    await page.close();
  }
  console.table(rows);
} finally {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
}
