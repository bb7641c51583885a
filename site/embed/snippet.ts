// The HTML that puts an instance on another page.

import type { Instance } from "../api/index.ts";
import { defaultSettings, type Settings } from "../components/model/settings.ts";
import { versioned } from "../components/model/version.ts";
import { encodeShare } from "../components/share.ts";
import { PLACEHOLDER } from "./placeholder.ts";

export interface Snippets {
  /** Two lines: the script, and a <hop-net> that holds the instance. */
  element: string;
  /** An iframe, for platforms that strip scripts. */
  iframe: string;
  /** What to know before pasting. */
  note?: string;
}

/** The ways to show a network: each one's name, its attributes, and the height of its iframe. */
export const forms = {
  demo: { name: "A demo, solved at once", attributes: [["autosolve"]], height: 600 },
  exercise: { name: "An exercise for the reader", attributes: [["views", "exercise"]], height: 620 },
  figure: { name: "A figure, with no controls", attributes: [["figure"], ["autosolve"]], height: 320 },
};
export type Form = keyof typeof forms;

/** Some course platforms cut longer addresses short. */
const LONG_ADDRESS = 8000;

/** Returns both snippets for the copy of Hopnet that serves the page at `page`. */
export async function snippets(
  instance: Instance,
  settings: Settings,
  page: string,
  form: Form = "demo",
): Promise<Snippets> {
  const site = new URL(page.startsWith("http") ? new URL(".", page) : PLACEHOLDER);
  const chosen = (["method", "timeLimit", "seed"] as const)
    .filter((key) => settings[key] !== defaultSettings[key])
    .map((key) => [key === "timeLimit" ? "time-limit" : key, String(settings[key])]);
  const all = [...chosen, ...forms[form].attributes];
  const attributes = all.map(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : ` ${name}`)).join("");
  // No "<" may remain, or a node's name could end the script element.
  const json = JSON.stringify(versioned(instance)).replaceAll("<", "\\u003c");
  const query = all.map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
  const address = `${site}embed.html?${query}#${await encodeShare(instance)}`;
  const title = escaped(`Hopnet: ${instance.name || "a network design"}`);
  const notes = [
    site.href === PLACEHOLDER && `Put Hopnet's site on a web host, and write its address in place of ${PLACEHOLDER}.`,
    /^(localhost|127\..*|\[::1\])$/.test(site.hostname) &&
      `Only this computer can reach ${site}. For others, put Hopnet's site on a web host and write its address there.`,
    address.length > LONG_ADDRESS && "The iframe's address is long, and some platforms will cut it short.",
    settings.method === "paper" &&
      Object.values(settings.paper ?? {}).some(Boolean) &&
      "An embed runs the paper's algorithm with its default constants.",
  ];
  return {
    element:
      `<script type="module" src="${escaped(site.href)}hopnet-embed.js"></script>\n` +
      `<hop-net${attributes}><script type="application/json">${json}</script></hop-net>`,
    iframe: `<iframe src="${escaped(address)}" title="${title}" width="100%" height="${forms[form].height}" loading="lazy"></iframe>`,
    note: notes.filter(Boolean).join(" ") || undefined,
  };
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
