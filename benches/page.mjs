// @ts-check
// Solves one file in the built page and prints the result as JSON: node benches/page.mjs FILE QUERY

import { basename } from "node:path";
import { chromium } from "../tests/browser/playwright.js";
import { serve } from "../tests/browser/site.js";

const [file, query] = process.argv.slice(2);
const site = await serve();
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--enable-unsafe-swiftshader"],
});
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  // The caller ends a run that takes too long.
  page.setDefaultTimeout(0);
  // Polling on each frame, as locators do, would take time from the solver.
  const settled = () =>
    page.waitForFunction(
      () => document.querySelector("[data-testid=status]:is([data-state=done], [data-state=error])") !== null,
      null,
      { polling: 200 },
    );
  await page.goto(`${site.url}?${query}`);
  await settled();
  await page.getByTestId("graph-file").setInputFiles(file);
  await page.getByTestId("graph-name").getByText(basename(file)).or(page.getByTestId("error")).first().waitFor();
  await settled();
  const result = await page.evaluate(() => {
    /** @param {string} id */
    const element = (id) => /** @type {HTMLElement} */ (document.querySelector(`[data-testid=${id}]`));
    const { state, status, seconds, sweeps } = element("status").dataset;
    if (state === "error") throw new Error(element("error").textContent);
    return {
      cut: Number(element("cut-value").dataset.value),
      bound: Number(element("upper-bound").dataset.value),
      proven: status === "optimal",
      seconds: Number(seconds),
      sweeps: Number(sweeps ?? 0),
    };
  });
  console.log(JSON.stringify(result));
} finally {
  await browser.close();
  site.close();
}
