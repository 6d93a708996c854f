import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { TRIANGLE } from "./graphs.js";
import { button, choose, openPage, reaches, shown, upload } from "./harness.js";

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`), []);
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core has no serious finding in any part of the ${colorScheme} page`, async (t) => {
    const page = await openPage(t, { context: { colorScheme, reducedMotion: "reduce" } });
    for (const menu of ["Paste", "Examples", "Generate", "How it was read", "Options", "More downloads", "Check my cut", "Share"]) {
      await button(page, menu).click();
      await assertAccessible(page);
      await page.keyboard.press("Escape");
    }
    await button(page, "Cut edges").click();
    await button(page, "Matrix").click();
    await choose(page, { name: "empty.txt", text: "" });
    await reaches(page, "error");
    await assertAccessible(page);
    await button(page, "Dismiss").click();
    await button(page, "Compare").click();
    await page.getByTestId("compare-run").click();
    await page.getByTestId("compare-chart").nth(2).waitFor();
    await assertAccessible(page);
  });
}

test("a graph is pasted and solved by keyboard alone, and the result is announced", async (t) => {
  const page = await openPage(t);
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await page.keyboard.insertText(TRIANGLE.text);
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await page.getByRole("status").getByText("Cut 9. Proven optimal.").waitFor();
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "Paste");
});

test("on a phone the result is above the drawing, and nothing is wider than the screen", async (t) => {
  const page = await openPage(t, { context: { viewport: { width: 360, height: 740 }, hasTouch: true } });
  const overhang = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  await upload(page, { ...TRIANGLE, name: `${"long".repeat(30)}.txt` });
  assert.equal((await shown(page)).cut, 9);
  const glance = await page.getByTestId("glance").evaluate((it) => getComputedStyle(it, "::before").content);
  assert.equal(glance, '"Cut 9. Proven optimal."');
  for (const control of ["Paste", "Examples", "Generate", "How it was read", "Options", "Share", "Compare", "Run"]) {
    await button(page, control).click();
    assert.equal(await overhang(), 0, control);
    await page.keyboard.press("Escape");
  }
  await page.getByTestId("compare-table").waitFor();
  assert.equal(await overhang(), 0);
});

test("in a low window the cut stays in sight while the panel scrolls", async (t) => {
  const page = await openPage(t, { context: { viewport: { width: 1000, height: 560 } } });
  await button(page, "Share").focus();
  const panel = page.getByRole("region", { name: "Cut", exact: true });
  assert.ok((await panel.evaluate((it) => it.scrollTop)) > 50);
  assert.ok((await page.getByTestId("cut-value").boundingBox()).y >= (await panel.boundingBox()).y);
});
