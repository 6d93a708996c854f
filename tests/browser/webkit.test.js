// WebKit, the engine of Safari, through its own WebDriver. That exists only for Linux.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { HARD, TRIANGLE, randomGraph } from "./graphs.js";
import { PATIENCE, findBrowser } from "./harness.js";
import { serve } from "./site.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Repeats `attempt` until it no longer fails, and gives its result. */
async function retried(attempt) {
  for (const deadline = Date.now() + PATIENCE; ; await pause(200)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Starts the browser, and gives a function that sends it a WebDriver command. */
async function startWebKit(t) {
  const [driver, port] = [findBrowser("WEBKIT_DRIVER", ["WebKitWebDriver"]), await freePort()];
  const display = spawn("xvfb-run", ["--auto-servernum", driver, `--port=${port}`], { detached: true, stdio: "ignore" });
  t.after(() => process.kill(-display.pid));
  const send = async (path, body) => {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, request)).json();
    assert.ok(!value?.error, `${value?.error} ${value?.message}: ${JSON.stringify(body)}`);
    return value;
  };
  await retried(() => send("/status"));
  const { sessionId } = await send("/session", { capabilities: {} });
  return (path, body) => send(`/session/${sessionId}${path}`, body);
}

const skip = process.platform !== "linux" && "WebKit's driver is for Linux";

test("in WebKit an upload is solved, stopped, drawn and proven", { skip }, async (t) => {
  const [site, folder] = [await serve(), await mkdtemp(join(tmpdir(), "maxcut-"))];
  t.after(() => site.close());
  t.after(() => rm(folder, { recursive: true }));
  const send = await startWebKit(t);
  const until = async (value) => {
    const element = await retried(() => send("/element", { using: "css selector", value }));
    return `/element/${Object.values(element)[0]}`;
  };
  const click = async (id) => send(`${await until(`[data-testid=${id}]`)}/click`, {});
  const upload = async ({ name, text }) => {
    await writeFile(join(folder, name), text);
    await send(`${await until("[data-testid=graph-file]")}/value`, { text: join(folder, name) });
    await until(`[data-testid=graph-name][title="${name}"]`);
  };

  await send("/url", { url: `${site.url}?time=1000&threads=2` });
  await until("[data-state=done][data-status=optimal]");
  await upload(HARD);
  await until("[data-state=solving][data-status=feasible]");
  await click("stop");
  await until("[data-state=done][data-status=feasible]");
  await upload(randomGraph("dense.txt", 50, 600));
  await until("[data-state=done][data-status=optimal]");
  await until("[data-testid=drawing][data-view=matrix][data-state=drawn]");
  await click("check-proof");
  await until("[data-proof=holds]");
  await upload(TRIANGLE);
  await until("[data-state=done][data-status=optimal] [data-testid=cut-value][data-value='9']");
  await until("[data-testid=drawing][data-view=layout][data-state=drawn]");
});
