// Builds dist/lessons/. docs/lessons.md describes the sources.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { contents } from "../lessons/contents.mjs";
import { linkFigures } from "./figures.mjs";
import { root } from "./paths.mjs";
import { bundle, bundledFiles } from "./scripts.mjs";
import { typeset } from "./typeset.mjs";

const FOLDER = join(root, "site/lessons");
const PAPER = "https://arxiv.org/abs/2404.16725";
const MATH_FONT = "node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";

/** A number as it is printed, and the expression that the tests hold it to: @{110|best.objective}, or @{2}. */
export const NUMBER = /@\{(?<printed>[^|{}]+)(?:\|(?<expression>[^{}]+))?\}/g;

export const lessonSource = (file) => readFileSync(join(FOLDER, file), "utf8");

const titleOf = (file) => lessonSource(file).match(/<h1>(.*?)<\/h1>/)?.[1];

/** Returns the files of dist/lessons/ by name. */
export async function lessonFiles() {
  const names = readdirSync(FOLDER);
  const copied = names.filter((name) => name.endsWith(".json"));
  const rules = new Set();
  const pages = names
    .filter((name) => name.endsWith(".html"))
    .map((name) => [name, buildPage(name, lessonSource(name), rules)]);
  bundledFiles.add(MATH_FONT);
  return {
    ...Object.fromEntries([...pages, ...copied.map((name) => [name, readFileSync(join(FOLDER, name))])]),
    "lesson.css":
      (await bundle("site/lessons/lesson.css", {}, { external: ["*.woff2"], minify: false })) + [...rules].join("\n"),
    "lesson.js": await bundle("site/lessons/lesson.ts", {}, { format: "iife" }),
    "math.woff2": readFileSync(join(root, MATH_FONT)),
  };
}

/** Returns the whole page for a source, which is the content of its <main>. `rules` is as for `typeset`. */
export function buildPage(file, source, rules) {
  try {
    const main = parse(typeset(source.replace(NUMBER, "$<printed>"), rules));
    const title = main.querySelector("h1")?.text;
    if (!title) throw new Error("It needs an <h1>.");
    const at = contents.findIndex(({ name }) => file === `${name}.html`);
    if (at >= 0) linkFigures(main);
    main.querySelector("ol.contents")?.set_content(contents.map(entry).join(""));
    return template(title, main, at);
  } catch (cause) {
    throw new Error(`site/lessons/${file}: ${cause.message}`, { cause });
  }
}

const link = ({ name }, rel) => `<a href="${name}.html"${rel ? ` rel="${rel}"` : ""}>${titleOf(`${name}.html`)}</a>`;
const entry = (lesson) => `\n  <li>${link(lesson)} ${lesson.covers} <span class="source">${lesson.paper}</span></li>`;

/** `at` is the page's place in the contents, or −1 if it is no lesson. */
function template(title, main, at) {
  const place = () =>
    `<p class="source">Lesson ${at + 1} of ${contents.length} · In <a href="${PAPER}">the paper</a>: ${contents[at].paper}</p>\n`;
  const neighbours = () => `<nav aria-label="Lessons">
  ${at > 0 ? link(contents[at - 1], "prev") : '<a href="index.html" rel="prev">All lessons</a>'}
  ${contents[at + 1] ? link(contents[at + 1], "next") : '<a href="../index.html" rel="next">Your own network, in the studio</a>'}
</nav>\n`;
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Hopnet</title>
  <link rel="icon" href="../icon.svg">
  <script src="lesson.js"></script>
  <link rel="stylesheet" href="lesson.css">
  ${main.querySelector("hop-net") ? '<script type="module" src="../hopnet-embed.js"></script>' : ""}
  <script type="module" src="../keep-offline.js"></script>
</head>
<body>
<nav aria-label="Site">
  <a href="../index.html">Hopnet studio</a>
  <a href="index.html">Lessons</a>
  <a href="lecturers.html">For lecturers</a>
</nav>
<main>
${at < 0 ? "" : place()}${main}</main>
${at < 0 ? "" : neighbours()}</body>
</html>
`;
}
