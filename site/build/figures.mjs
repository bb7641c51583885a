// Ties a lesson's text to its figures. A source names edges and demands by their ends; a built page has their indices.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.mjs";
import { bundle } from "./scripts.mjs";

const { findExample } = await import(
  `data:text/javascript,${encodeURIComponent(await bundle("site/examples/index.ts"))}`
);

/** Returns the instance that a <hop-net> of a lesson names. */
export function instanceOf(embed) {
  const [src, example] = [embed.getAttribute("src"), embed.getAttribute("example")];
  if (src) return JSON.parse(readFileSync(join(root, "site/lessons", src), "utf8"));
  const found = findExample(example);
  if (!found) throw new Error(`There is no example "${example}".`);
  return found.instance;
}

/** Returns the indices of the edges along a walk such as "a-b-c". */
export function edgesAlong({ edges }, walk) {
  const ids = walk.split("-");
  if (ids.length < 2) throw new Error(`"${walk}" is no path. Write its nodes with hyphens between them.`);
  return ids.slice(1).map((id, i) => indexBetween(edges, [ids[i], id], "edge"));
}

function indexBetween(list, ends, kind) {
  const index = list.findIndex(({ source, target }) => [source, target].sort().join() === ends.toSorted().join());
  if (index < 0) throw new Error(`There is no ${kind} ${ends.join("-")}.`);
  return index;
}

/** Turns `a a-b-c demand:a-c demand:0` into the list that the attribute `highlight` takes. */
function resolve(instance, highlight) {
  const items = highlight.match(/\S+/g).flatMap((word) => {
    const demand = word.match(/^demand:(.*)/)?.[1];
    if (demand)
      return instance.demands[demand] ? word : `demand:${indexBetween(instance.demands, demand.split("-"), "demand")}`;
    if (word.includes("-")) return edgesAlong(instance, word).map((edge) => `edge:${edge}`);
    if (!instance.nodes.some(({ id }) => id === word)) throw new Error(`There is no node ${word}.`);
    return `node:${word}`;
  });
  return items.join(" ");
}

/** Returns the <hop-net> that a cue drives: the one that its `for` names, or else that of its <figure>. */
export function embedOf(cue, page) {
  const id = cue.getAttribute("for");
  const embed = id ? page.getElementById(id) : cue.closest("figure")?.querySelector("hop-net");
  if (!embed?.id) throw new Error(`The cue "${cue.text}" has no <hop-net> with an id to drive.`);
  return embed;
}

/** Rewrites a parsed lesson in place: each highlight gets indices, and each <cue> becomes what lesson.ts acts on. */
export function linkFigures(page) {
  for (const element of page.querySelectorAll("[highlight]")) {
    const embed = element.tagName === "CUE" ? embedOf(element, page) : element;
    element.setAttribute("highlight", resolve(instanceOf(embed), element.getAttribute("highlight")));
  }
  for (const cue of page.querySelectorAll("cue")) {
    const settings = Object.entries(cue.attributes).filter(([name]) => name !== "for");
    const data = settings.map(([name, value]) => ` data-${name}="${value}"`).join("");
    const { id } = embedOf(cue, page);
    cue.replaceWith(`<a class="cue" role="button" aria-pressed="false" href="#${id}"${data}>${cue.innerHTML}</a>`);
  }
}
