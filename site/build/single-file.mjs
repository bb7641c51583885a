// Folds the studio's files into hopnet-offline.html.

import { gzipSync } from "node:zlib";

/** Returns the studio's page with its icon, style, script, module, map and notices inside it. */
export function singleFile({ html, icon, css, script, wasm, map, notices }) {
  const iconURL = `data:image/svg+xml;base64,${Buffer.from(icon).toString("base64")}`;
  const inlined = (id, content) =>
    `<script type="text/plain" id="${id}">${gzipSync(content).toString("base64")}</script>`;
  const parts = {
    '<link rel="icon" href="icon.svg">': `<link rel="icon" href="${iconURL}">`,
    '<link rel="stylesheet" href="page.css">': `<style>${css}</style>`,
    // esbuild escapes "</script", but "<!--" also changes where the HTML parser ends a script.
    '<script type="module" src="studio.js"></script>': `<script type="module">${script.replaceAll("<!--", "\\x3C!--")}</script>`,
    "</body>": [
      inlined("hopnet-wasm", wasm),
      inlined("hopnet-map", map),
      `<!--\n${notices.replaceAll("-->", "-- >")}-->`,
      "</body>",
    ].join("\n"),
  };
  for (const tag of Object.keys(parts)) {
    if (!html.includes(tag)) throw new Error(`site/studio/index.html must hold ${tag} to be made into one file.`);
  }
  // The page's own content points to this file.
  const page = html.replace(/(?<=<hop-studio>).*(?=<\/hop-studio>)/s, "");
  // One pass, since the script's text holds tags too.
  return page.replace(/<link [^>]*>|<script [^>]*><\/script>|<\/body>/g, (tag) => parts[tag] ?? tag);
}
