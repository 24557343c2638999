// Playwright drives only its own build of Firefox, so the distribution's is driven by Puppeteer, over WebDriver BiDi.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { billLog, billToCsv } from "@leastcore/formats";
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findBrowser, PATIENCE, serve } from "./browser.js";
import { example, isIdle } from "./page.js";
import { NICE } from "./votes.js";

const executablePath = findBrowser("FIREFOX", "firefox-esr", "firefox");

test.skipIf(!executablePath)(
  "in Firefox, a log is billed, a vote outlasts a reload, and a model is solved",
  async () => {
    const folder = mkdtempSync(join(tmpdir(), "leastcore-firefox-"));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    const server = await serve();
    onTestFinished(() => server.close());
    const extraPrefsFirefox = {
      "browser.download.folderList": 2,
      "browser.download.dir": folder,
      "browser.download.alwaysOpenPanel": false,
      // The page is at a numeric address, and nothing else is to be reached.
      "network.dns.disabled": true,
    };
    const browser = await launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: PATIENCE });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    const SHOWN = ".place:not([hidden])";
    const says = async (text) => {
      // biome-ignore lint/performance/useDomNodeTextContent: what is hidden must not count
      await page.waitForFunction((wanted) => document.body.innerText.includes(wanted), { polling: 100 }, text);
      await page.waitForFunction(isIdle, { polling: 100 });
    };
    const upload = async (name, contents) => {
      writeFileSync(join(folder, name), contents);
      await (await page.$(".start input[type=file]")).uploadFile(join(folder, name));
      await says(name);
    };

    await page.goto(server.resolvedUrls.local[0]);
    await says("The total of 5,000.00");
    await upload("march.txt", example("sacct.txt"));
    await page.type(`${SHOWN} [data-option=total] input`, "1234,56");
    await page.select(`${SHOWN} [data-option=owner] select`, "account");
    await says("The total of 1,234.56 goes to 3 owners");
    await page.waitForFunction(() => document.querySelector(".drawn img").naturalWidth > 0);
    await page.click("button[title='bill.csv']");
    const expected = billToCsv(await billLog(example("sacct.txt"), { total: 1234.56, owner: "account" }));
    await expect.poll(() => readFileSync(join(folder, "bill.csv"), "utf8"), { timeout: PATIENCE }).toBe(expected);

    await upload("eu-nice.csv", NICE);
    await page.type(`${SHOWN} [data-option=quota] input`, "255");
    await says("0.008177686 (Malta)");
    await page.reload();
    await says("0.008177686 (Malta)");

    await upload("bakeries.lp", example("bakeries.lp"));
    await says("The least core value is 50.");
    expect(faults).toEqual([]);
  },
  300_000,
);
