// Looks at the drawing as a person does: by its pixels.

/** @typedef {import("playwright-core").Page} Page */

export const LIGHT_SIDES = ["#1f6fd0", "#f08c00"];
export const DARK_SIDES = ["#58a6ff", "#ffab3d"];

/**
 * Waits until the layout has ended and the canvas has caught up with the last action.
 * @param {Page} page
 */
export async function drawn(page) {
  await page.locator("[data-testid=status][data-laid-out=true]").waitFor({ state: "attached" });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await page.locator("[data-testid=drawing][data-state=drawn]").waitFor();
}

/**
 * The markers on the canvas, from top to bottom, with their centres in the page's coordinates.
 * @param {Page} page
 * @param {string[]} colours of sides A and B
 */
export async function markers(page, colours = LIGHT_SIDES) {
  await drawn(page);
  return page.evaluate((colours) => {
    const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("[data-testid=plot] canvas"));
    const { width, height } = canvas;
    const box = canvas.getBoundingClientRect();
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(canvas, 0, 0);
    const bytes = context.getImageData(0, 0, width, height).data;
    const channels = colours.map((colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)));
    const sides = Int8Array.from({ length: width * height }, (_, pixel) =>
      channels.findIndex((rgb) => rgb.every((value, channel) => Math.abs(bytes[4 * pixel + channel] - value) < 4)),
    );
    const found = [];
    sides.forEach((side, start) => {
      if (side < 0) return;
      const blob = [start];
      sides[start] = -1;
      for (const pixel of blob) {
        for (const next of [pixel - 1, pixel + 1, pixel - width, pixel + width].filter((at) => sides[at] === side)) {
          sides[next] = -1;
          blob.push(next);
        }
      }
      const [xs, ys] = [blob.map((pixel) => pixel % width), blob.map((pixel) => Math.floor(pixel / width))];
      const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs) + 1, Math.min(...ys), Math.max(...ys) + 1];
      found.push({
        side: "AB"[side],
        // A circle fills 79% of its box, and a diamond half.
        shape: blob.length / ((right - left) * (bottom - top)) > 0.66 ? "circle" : "diamond",
        x: box.left + ((left + right) / 2) * (box.width / width),
        y: box.top + ((top + bottom) / 2) * (box.height / height),
      });
    });
    return found;
  }, colours);
}

/**
 * How many pixels of the drawing have this colour.
 * @param {Page} page
 * @param {string} colour
 */
export async function pixelsOf(page, colour) {
  await drawn(page);
  return page.evaluate((colour) => {
    const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("[data-testid=plot] canvas"));
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    context.drawImage(canvas, 0, 0);
    const bytes = context.getImageData(0, 0, canvas.width, canvas.height).data;
    const rgb = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    return bytes.filter((_, at) => at % 4 === 0 && rgb.every((value, channel) => Math.abs(bytes[at + channel] - value) < 4)).length;
  }, colour);
}

/**
 * The markers by the labels that pointing at them shows.
 * @param {Page} page
 * @param {string[]} [colours]
 */
export async function labelledMarkers(page, colours) {
  const label = page.getByTestId("hovered-vertex").getByTestId("vertex-label");
  const byLabel = {};
  for (const marker of await markers(page, colours)) {
    await page.mouse.move(marker.x, marker.y);
    byLabel[await label.textContent()] = marker;
    await page.mouse.move(0, 0);
    await label.waitFor({ state: "detached" });
  }
  return byLabel;
}

/**
 * A torus in rudy's format, with weights of 1 and -1.
 * @param {number} side
 */
export function torus(side) {
  const rows = [`${side * side} ${2 * side * side}`];
  for (let vertex = 0; vertex < side * side; vertex++) {
    const right = vertex - (vertex % side) + ((vertex + 1) % side);
    const below = (vertex + side) % (side * side);
    rows.push(`${vertex + 1} ${right + 1} 1`, `${vertex + 1} ${below + 1} ${vertex % 7 ? 1 : -1}`);
  }
  return { name: `torus-${side}.txt`, text: rows.join("\n") };
}
