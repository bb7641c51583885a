// Holds each lesson to the solver: its numbers, what it says of its figures, and the steps that they go to.
//
// A lesson speaks of networks only inside CONCRETE. There every number must be marked, in digits or in words, in text
// or in TeX. Elsewhere is theory, which may have digits only in TeX, and may not name a node or drive a figure.

import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "node-html-parser";
import { embedOf, instanceOf } from "../build/figures.mjs";
import { buildPage, lessonSource, NUMBER } from "../build/lessons.mjs";
import { TEX } from "../build/typeset.mjs";
import { runOf } from "./claims/run.mjs";
import { contents } from "./contents.mjs";

const CONCRETE = "figure, .example, .exercise";
const REFERENCE = /\b(Lessons?|Sections?|Theorems?|Algorithm|Figure|Steps?)\s+\d[\d.]*(\s+(and|to)\s+\d[\d.]*)?/gi;
const WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const NAMED = { ...Object.fromEntries(WORDS.map((word, i) => [word, i])), twice: 2, half: 1 / 2, quarter: 1 / 4 };
// "One" is mostly a pronoun.
const IN_WORDS = `\\b(${Object.keys(NAMED)
  .filter((word) => word !== "one")
  .join("|")}|\\w+teen|(twen|thir|for|fif)ty|hundred|thousand|million)\\b`;

/** Returns the numbers of a source that no mark accounts for, and whatever else breaks the rule above. */
function unaccounted(source) {
  const inert = source.replace(NUMBER, "§").replace(TEX, (tex) => tex.replaceAll("<", "&lt;"));
  const page = parse(inert.replace(REFERENCE, ""));
  const nodes = page.querySelectorAll("hop-net").flatMap((embed) => instanceOf(embed).nodes.map(({ id }) => id));
  const concrete = page
    .querySelectorAll(CONCRETE)
    .map((block) => block.remove().text)
    .join(" ");
  const prose = page.text.replace(TEX, "");
  const found = (text, pattern) =>
    [...text.matchAll(new RegExp(`.{0,30}(${pattern}).{0,30}`, "gi"))].map(([around]) => around);
  return [
    // A digit in a name, a subscript or an exponent is no quantity.
    ...found(concrete, `(?<![\\w^])\\d|${IN_WORDS}`),
    ...found(prose, "\\d"),
    // The theory's constants are single digits.
    ...found(page.text, "§|\\d[\\d.]*\\d"),
    ...page.querySelectorAll("cue, hop-net").map(String),
    ...nodes.filter((id) => id.length > 1 && new RegExp(`\\b${id}\\b`).test(prose)),
  ];
}

/** Whether a value is what is printed: exactly, or to the decimals that are shown. */
function reads(printed, value) {
  const decimals = printed.split(".")[1]?.length;
  const [above, below = 1] = printed.replaceAll(",", "").split("/");
  const meant = NAMED[printed.toLowerCase()] ?? above / below;
  return Math.abs(value - meant) <= (decimals ? 0.5 * 10 ** -decimals : 0) + 1e-6;
}

for (const { name } of contents) {
  const source = lessonSource(`${name}.html`);
  const page = parse(source.replace(NUMBER, "").replace(TEX, ""));
  const run = (id, changes) => runOf(page.getElementById(id), changes);

  test(`${name}: every number is accounted for`, () => assert.deepEqual(unaccounted(source), []));

  test(`${name}: its claims hold, and its numbers are the solver's`, async () => {
    const facts = await (await import(`./claims/${name}.mjs`)).default(run);
    const evaluate = (expression) =>
      new Function(...Object.keys(facts), `return ${expression}`)(...Object.values(facts));
    const marks = [...source.matchAll(NUMBER)].map(({ groups }) => groups).filter(({ expression }) => expression);
    const wrong = marks.filter(({ printed, expression }) => !reads(printed, evaluate(expression)));
    assert.deepEqual(
      wrong.map(({ printed, expression }) => `${expression} is ${evaluate(expression)}, not ${printed}`),
      [],
    );
  });

  test(`${name}: every figure solves as each cue leaves it, and has its step`, async () => {
    const states = [
      ...page.querySelectorAll("hop-net").map((embed) => [embed, {}]),
      ...page.querySelectorAll("cue").map((cue) => [embedOf(cue, page), cue.attributes]),
    ];
    for (const [embed, changes] of states) {
      const [solved, step] = [await runOf(embed, changes), changes.step ?? embed.getAttribute("step")];
      assert.notEqual(solved.status, "unknown", String(embed));
      if (step) assert.ok(solved.step(step), `${embed.id} has no step ${step}`);
    }
    assert.ok(page.querySelector('.exercise hop-net[views="exercise"]'), "it has an exercise");
  });
}

test("a number that nothing accounts for is found", () => {
  for (const source of [
    "<p>It costs 7.</p>",
    "<p>It costs $110$.</p>",
    "<p>It costs @{7|best.objective}.</p>",
    "<figure>With $h = 3$.</figure>",
    "<figure>With three hops.</figure>",
    '<figure><hop-net src="valley.json"></hop-net></figure><p>Dale is two hops away.</p>',
  ]) {
    assert.equal(unaccounted(source).length, 1, source);
  }
  assert.deepEqual(unaccounted("<p>By Theorem 1.2, $x < 1/2$.</p><figure>$F_1$ costs @{7|cost}.</figure>"), []);
});

test("the build refuses wrong TeX, and a highlight of what is not there", () => {
  const build = (body) => () => buildPage("lp.html", `<h1>Title</h1>${body}`, new Set());
  assert.throws(build("$\\fraction{1}{2}$"), /lp\.html: The formula "\\fraction\{1\}\{2\}" cannot be typeset/);
  const figure = (highlight) =>
    `<figure><hop-net id="a" src="chain.json"></hop-net><cue highlight="${highlight}">it</cue></figure>`;
  assert.match(build(figure("S T-Q-P demand:S-T"))(), /href="#a" data-highlight="node:S edge:2 edge:1 demand:0"/);
  assert.throws(build(figure("S-T")), /no edge S-T/);
  assert.throws(build(figure("Z")), /no node Z/);
  assert.throws(build(figure("demand:1")), /no demand 1/);
});
