// Runs the code samples of the README and of the manual's pages on the API and on embedding.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { serveCourse } from "./course.mjs";
import { dist, importSource, root, useSite } from "./harness.mjs";

const site = useSite();
const read = (page) => readFileSync(join(root, "docs", page), "utf8");
const samples = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);

test("each sample of the API prints what its comment says", async (t) => {
  const log = t.mock.method(console, "log", () => {});
  const codes = ["js-api.md", "../README.md"].flatMap((page) => samples(page, "js"));
  assert.ok(codes.length > 0);
  for (const code of codes) {
    const module = code.replace(/"(hopnet|\.\/dist\/hopnet\.js)"/, `"${pathToFileURL(join(dist, "hopnet.js"))}"`);
    await import(`data:text/javascript,${encodeURIComponent(module)}`);
    assert.equal(log.mock.calls.at(-1).arguments.join(" "), code.match(/; \/\/ (.*)\n$/)[1]);
  }
});

test("each embedding sample solves", async (t) => {
  const codes = ["embedding.md", "../README.md"].flatMap((page) => samples(page, "html"));
  assert.ok(codes.length > 0);
  const page = await site.newPage(t, { viewport: { width: 900, height: 1600 } });
  for (const code of codes) {
    await page.goto((await serveCourse(t, code, { headers: {} })).page);
    const scope = code.includes("<iframe") ? page.frameLocator("iframe") : page;
    const embeds = code.match(/<hop-net|<iframe/g).length;
    for (let i = 0; i < embeds; i++)
      await scope.locator("hop-net").nth(i).locator('[data-figure="LP bound"]').waitFor();
    if (code.includes("<output>")) await page.getByText(/It costs \d/).waitFor();
  }
});

test("the embedding page names every attribute and example", async () => {
  const { attributes } = await importSource("site/embed/attributes.ts");
  const { examples } = await importSource("site/examples/index.ts");
  const names = [...Object.values(attributes).flat(), ...examples.map(({ id }) => id)];
  assert.deepEqual(
    names.filter((name) => !read("embedding.md").includes(`\`${name}\``)),
    [],
  );
});
