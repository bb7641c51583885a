// Gathers the licences of the code, data and font that are built into the site.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.mjs";
import { go } from "./scripts.mjs";

const NATURAL_EARTH = {
  name: "Natural Earth 4.1.0",
  terms:
    "The coastlines and borders in hopnet-map.json are from Natural Earth (naturalearthdata.com), by way of the\n" +
    "package world-atlas. Its makers have placed the data in the public domain.",
};

/** Returns the notices for Go, the modules linked into hopnet.wasm, and the npm packages among `bundledFiles`. */
export function notices(bundledFiles) {
  const sections = [...goParts(), ...npmParts(bundledFiles), NATURAL_EARTH].map(
    ({ name, folder, terms }) =>
      `${"=".repeat(80)}\n${name}\n${"=".repeat(80)}\n\n${terms ?? licences(name, folder)}\n`,
  );
  return [
    "Hopnet's built files include the following software and data of others, under these terms.\n",
    ...sections,
  ].join("\n");
}

function goParts() {
  const [goRoot, goVersion] = go(["env", "GOROOT", "GOVERSION"]).split("\n");
  const template = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}";
  const lines = go(["list", "-deps", "-f", template, "./wasm"], { GOOS: "js", GOARCH: "wasm" }).split("\n");
  const modules = [...new Set(lines.filter(Boolean))].sort().map((line) => line.split("\t"));
  return [
    { name: `The Go runtime and standard library (${goVersion})`, folder: goLicenceFolder(goRoot, modules) },
    ...modules.map(([name, folder]) => ({ name, folder })),
  ];
}

/** Linux distributions and Homebrew move the licence out of the toolchain. Go's x/ modules carry the same text. */
function goLicenceFolder(goRoot, modules) {
  if (existsSync(join(goRoot, "LICENSE"))) return goRoot;
  return modules.find(([name]) => name.startsWith("golang.org/x/"))?.[1] ?? goRoot;
}

function npmParts(bundledFiles) {
  const folders = [...bundledFiles].map((file) => file.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0]).filter(Boolean);
  return [...new Set(folders)].sort().map((path) => {
    const folder = join(root, path);
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return { name: `${name} ${version}`, folder };
  });
}

function licences(name, folder) {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => /^(licen[cs]e|copying|notice|patents|third_party_licenses)/i.test(entry.name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? readdirSync(path).map((file) => join(path, file)) : [path];
    });
  if (files.length === 0) throw new Error(`${name} has no licence file in ${folder}, so it cannot be shipped.`);
  return files.map((file) => readFileSync(file, "utf8").trim()).join("\n\n");
}
