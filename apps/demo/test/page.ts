import { readFileSync } from "node:fs";

export const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url));
export const linkTo = (game) => `#game=${encodeURIComponent(JSON.stringify(game))}`;

/** Every place and view stays on the page while another is shown, so only what can be seen counts. */
const seen = (locator) => locator.filter({ visible: true });

export const card = (page, name) => page.getByRole("region", { name, exact: true });
export const field = (within, label) => seen(within.getByLabel(label, { exact: true }));
export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const click = (within, name) => button(within, name).click();
export const says = (within, text) => seen(within.getByText(text)).first().waitFor();
export const unfold = (page, title) => seen(page.getByText(title, { exact: true })).click();
export const placeOf = (page) => page.locator("[aria-current=page]").textContent();

/** Runs in the page: whether it has started, and nothing that can be seen is still at work. */
export const isIdle = () =>
  document.querySelector("h2") !== null &&
  ![...document.querySelectorAll("[aria-busy=true]")].some((element) => element.checkVisibility());

export const idle = (page) => page.waitForFunction(isIdle);

/** Types into a field, and waits for what follows from it. */
export async function set(page, label, text) {
  const control = field(page, label);
  if (await control.evaluate(({ tagName }) => tagName === "SELECT")) await control.selectOption(text);
  else await control.fill(text);
  await idle(page);
}

export const choose = (page, name, contents, label = "Choose your own file") =>
  field(page, label).setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });

/** Gives the first chooser a file of a new name, and waits for its answer. */
export async function upload(page, name, contents) {
  await choose(page, name, contents);
  await page.getByRole("heading", { name, exact: true }).waitFor();
  await idle(page);
}

/** Drops files, by their names, on an element. */
export const drop = (target, files) =>
  target.evaluate(
    (element, entries) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of entries) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, contents]) => [name, [...Buffer.from(contents)]]),
  );

export async function downloadBytes(region, label) {
  const page = region.page();
  // Chromium drops the eleventh download within a second.
  await page.waitForTimeout(110);
  const [file] = await Promise.all([page.waitForEvent("download"), click(region, label)]);
  return readFileSync(await file.path());
}

export const download = async (region, label) => String(await downloadBytes(region, label));

/** The texts of the cells of a region's table, row by row, without the headers. */
export const cellsOf = (region, table = 0) =>
  seen(region.locator("table"))
    .nth(table)
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.textContent)));

export const alertOf = (page) => page.getByRole("alert").textContent();

/** What has the focus, by its label or its text. */
export const focused = (page) =>
  page.evaluate(() => {
    const { ariaLabel, labels, textContent, tagName } = document.activeElement;
    return tagName === "BODY" ? "nothing" : (ariaLabel ?? labels?.[0]?.textContent ?? textContent);
  });
