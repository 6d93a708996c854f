// Playwright drives only its own build of Firefox, so this uses Puppeteer.

import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { HARD, TRIANGLE } from "./graphs.js";
import { PATIENCE, findBrowser } from "./harness.js";
import { serve } from "./site.js";

test("in Firefox, on a host without headers, an upload is solved on threads, stopped and drawn", async (t) => {
  const [site, folder] = [await serve({ isolated: false }), await mkdtemp(join(tmpdir(), "maxcut-"))];
  const executablePath = findBrowser("FIREFOX", ["firefox-esr", "firefox"]);
  t.after(() => site.close());
  t.after(() => rm(folder, { recursive: true }));
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath, timeout: PATIENCE });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  page.setDefaultTimeout(PATIENCE);
  const until = (selector) => page.waitForSelector(selector);
  const upload = async ({ name, text }) => {
    await writeFile(join(folder, name), text);
    await (await page.$("[data-testid=graph-file]")).uploadFile(join(folder, name));
    await until(`[data-testid=graph-name][title="${name}"]`);
  };

  await page.evaluate((url) => void location.assign(url), `${site.url}?time=1000&threads=2`);
  await until("[data-state=done][data-status=optimal][data-threads='2']");
  await upload(HARD);
  await until("[data-state=solving][data-status=feasible]");
  await page.click("[data-testid=stop]");
  await until("[data-state=done][data-status=feasible]");
  await upload(TRIANGLE);
  await until("[data-state=done][data-status=optimal]");
  assert.equal(await page.$eval("[data-testid=cut-value]", ({ dataset }) => dataset.value), "9");
  await until("[data-testid=drawing][data-state=drawn]");
});
