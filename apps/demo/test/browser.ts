import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { idle } from "./page.js";

/** A browser's path: from its setting, or the first of its names on PATH. */
export function findBrowser(setting, ...names) {
  const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  const path = process.env[setting] || names.flatMap(onPath).find(existsSync);
  if (!path) process.stderr.write(`Skipped the demo's tests in ${names[0]}: put it on PATH, or set ${setting}.\n`);
  return path;
}

const executablePath = findBrowser("CHROMIUM", "chromium", "chromium-browser", "google-chrome");

/** Milliseconds. No test is timed: this only ends a wait that hangs. */
export const PATIENCE = 90_000;

/** Serves the built page under a sub-path. */
export function serve() {
  const root = fileURLToPath(new URL("..", import.meta.url));
  return preview({ root, configFile: false, base: "/some/path/", preview: { host: "127.0.0.1", port: 0 } });
}

export const DESKTOP = 1280;
export const PHONE = 360;

/**
 * A suite for each of these widths. Its `visit` gives a page that has settled, and that must end without an error, an
 * outside request, or a need to scroll sideways.
 */
export function inBrowser(title, widths, suite) {
  describe.skipIf(!executablePath)(title, () => {
    let server = null;
    let browser = null;
    /** Tabs share nothing but the cache, which spares each test the compiling of the page. */
    let usual = null;
    beforeAll(async () => {
      server = await serve();
      browser = await chromium.launch({ executablePath });
      usual = await browser.newContext();
    });
    afterAll(() => Promise.all([browser?.close(), server?.close()]));

    const visitAt =
      (width) =>
      async (hash = "", { prepare, waits = true, colorScheme } = {}) => {
        const [address] = server.resolvedUrls.local;
        const context = prepare ? await browser.newContext() : usual;
        const page = await context.newPage();
        page.setDefaultTimeout(PATIENCE);
        await page.setViewportSize({ width, height: 740 });
        await page.emulateMedia({ colorScheme });
        const faults = [];
        const isOwn = (url) => url.startsWith("data:") || url.replace("blob:", "").startsWith(new URL(address).origin);
        page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
        page.on("pageerror", (error) => faults.push(error.message));
        page.on("request", (request) => isOwn(request.url()) || faults.push(request.url()));
        onTestFinished(async () => {
          const needed = await page.evaluate(() => document.documentElement.scrollWidth);
          await (prepare ? context : page).close();
          expect({ faults, needed }).toEqual({ faults: [], needed: width });
        });
        await prepare?.(context);
        await page.goto(address + hash);
        if (waits) await idle(page);
        return page;
      };
    describe.each(widths)("at %i pixels", (width) => suite(visitAt(width), width));
  });
}
