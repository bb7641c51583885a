// Works the studio as a person would: by what is named or drawn on the page.

import { readFile } from "node:fs/promises";
import { importSource } from "../../test/harness.mjs";

const { encodeShare } = await importSource("site/components/share.ts");

export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

/** Opens the studio on an example's id, on an instance, or as it starts by itself. */
export async function openStudio(site, t, start, options = DESKTOP) {
  const fragment = typeof start === "string" ? `#example=${start}` : start ? `#${await encodeShare(start)}` : "";
  const studio = drive(await site.open(t, `index.html${fragment}`, options));
  // The address is cleaned once its network is open.
  await studio.page.waitForURL((url) => url.hash === "");
  return studio;
}

export function drive(page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByRole("textbox", { name, exact: true });
  const figure = (name) => page.locator(`[data-figure="${name}"]`);
  const exactly = (text) => new RegExp(`^\\s*${String(text).replace(/[.+()]/g, "\\$&")}\\s*$`);
  const settled = () => page.locator("hop-outcome [aria-busy=false]").waitFor({ state: "attached" });

  /** Where a node or a straight edge is on screen. */
  async function middle(selector) {
    const { x, y, width, height } = await page.locator(`hop-graph ${selector}`).boundingBox();
    return [x + width / 2, y + height / 2];
  }

  async function type(name, text) {
    await field(name).fill(String(text));
    await field(name).press("Enter");
  }

  async function download(label) {
    await button("Export").click();
    const [file] = await Promise.all([page.waitForEvent("download"), button(label).click()]);
    await button("Close").click();
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }

  return {
    page,
    button,
    field,
    figure,
    settled,
    download,
    node: (index) => middle(`[data-node="${index}"]`),
    edge: (index) => middle(`[data-edge="${index}"]`),
    view: (name) => page.getByRole("tab", { name }).click(),
    choose: (name, option) => page.getByRole("combobox", { name }).selectOption(option),
    /** Waits for text to be on show. */
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    /** Waits for exactly this many elements. */
    async counts(selector, n) {
      if (n > 0)
        await page
          .locator(selector)
          .nth(n - 1)
          .waitFor({ state: "attached" });
      await page.locator(selector).nth(n).waitFor({ state: "detached" });
    },
    /** Waits for a finished solve that shows this figure. */
    async shows(name, value) {
      await figure(name)
        .filter({ hasText: exactly(value) })
        .waitFor({ state: "attached" });
      await settled();
    },
    type,
    /** Sets Seconds or Seed, which are folded away at first. */
    async configure(name, value) {
      if ((await field(name).count()) === 0) await page.getByText("Time limit and seed").click();
      await type(name, value);
    },
    /** The first choice of each menu on show that is too narrow for one of its choices. */
    clippedMenus: () =>
      page.getByRole("combobox").evaluateAll((menus) =>
        menus.flatMap((menu) => {
          const width = menu.offsetWidth;
          menu.style.width = "max-content";
          const needed = menu.offsetWidth;
          menu.style.width = "";
          return needed > width ? `${menu.options[0].text} needs ${needed} px, not ${width}` : [];
        }),
      ),
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
    /** The open network, as Export gives it. */
    instance: async () => JSON.parse((await download("Network JSON")).bytes),
    /** Chooses one file or several. Those with tables then wait in the dialog. */
    async openFile(file) {
      await button("Open").click();
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Choose files").click()]);
      await chooser.setFiles(file);
    },
    /** Pastes text on the page. */
    paste: (text) =>
      page.evaluate((text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      }, text),
    async generate(options) {
      await button("New").click();
      for (const [name, value] of Object.entries({ Seed: 1, ...options })) {
        await page.getByRole("spinbutton", { name, exact: true }).fill(String(value));
      }
      await button("Generate").click();
      await page.getByRole("dialog").waitFor({ state: "detached" });
    },
  };
}

/** Three nodes: the direct edge costs 5, and the way round costs 2 + 2. */
export const triangle = {
  name: "Triangle",
  nodes: [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 200, y: 150 },
    { id: "c", x: 400, y: 0 },
  ],
  edges: [
    { source: "a", target: "b", cost: 2 },
    { source: "b", target: "c", cost: 2 },
    { source: "a", target: "c", cost: 5 },
  ],
  demands: [{ source: "a", target: "c" }],
};
