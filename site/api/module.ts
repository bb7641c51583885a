// Fetches and compiles hopnet.wasm, once for all workers.

import { embeddedFile } from "./embedded.ts";
import { besideScript, fetchFile, PolicyError, viteAdvice } from "./files.ts";
import { builtin, inNode } from "./node.ts";

let loading: Promise<WebAssembly.Module> | undefined;

/** Returns the compiled solver. A failure is not remembered, so the next call tries again. */
export function loadModule(): Promise<WebAssembly.Module> {
  loading ??= load().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** The smallest module: the magic word and the version. */
const EMPTY_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

async function load(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object") {
    throw new Error("The solver needs WebAssembly, which this browser has switched off, as a lockdown mode does.");
  }
  // Browsers word a refusal in different ways, but nothing else makes this module fail.
  await WebAssembly.instantiate(new Uint8Array(EMPTY_MODULE)).catch((cause) => {
    throw new PolicyError("WebAssembly, which the solver needs", "'wasm-unsafe-eval'", "script-src", { cause });
  });
  return SINGLE_FILE ? fromPage() : fromFile();
}

async function fromFile(): Promise<WebAssembly.Module> {
  const url = besideScript(new URL("./hopnet.wasm", import.meta.url));
  let module: WebAssembly.Module;
  try {
    module = await (inNode ? read(url) : download(url));
  } catch (cause) {
    if (cause instanceof PolicyError) throw cause;
    const why = cause instanceof Error ? cause.message : cause;
    throw new Error(`The solver could not be loaded from ${url} (${why}). ${remedy(url)}`, { cause });
  }
  if (!isCurrent(module)) {
    const fix = inNode ? "Copy" : "Reload the page; if that does not help, upload";
    throw new Error(`${url} is from another version of Hopnet than the script. ${fix} all the files of one version.`);
  }
  return module;
}

function remedy(url: URL): string {
  if (inNode) return "It must be beside the script. Then try again.";
  if (url.protocol === "file:")
    return "A page opened from disk cannot read it: use hopnet-offline.html, or a web server.";
  const shared = url.origin === globalThis.origin ? "" : ", with the header Access-Control-Allow-Origin";
  return viteAdvice ?? `Check your connection and that the file is there${shared}. Then try again.`;
}

async function read(url: URL): Promise<WebAssembly.Module> {
  const { readFile } = await builtin("node:fs/promises");
  return WebAssembly.compile(await readFile(url));
}

/** The browser's cache may hold an older module or an error page, so a bad answer is asked for once more. */
async function download(url: URL): Promise<WebAssembly.Module> {
  const cached = await compile(fetchFile(url)).catch(() => undefined);
  return cached && isCurrent(cached) ? cached : compile(fetchFile(url, { cache: "reload" }));
}

async function compile(request: Promise<Response>): Promise<WebAssembly.Module> {
  const response = await request;
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  // Streaming lets the browser keep the compiled code, but it insists on this type, which many hosts do not know.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  const bytes = await response.arrayBuffer();
  // Many hosts answer a missing file with their front page.
  if (/^\s*</.test(new TextDecoder().decode(bytes.slice(0, 64)))) throw new Error("the host sent a web page instead");
  return WebAssembly.compile(bytes);
}

/** Go's linker stamps a module with a hash of its content. Another build may need another runtime or other JSON. */
function isCurrent(module: WebAssembly.Module): boolean {
  const [stamp] = WebAssembly.Module.customSections(module, "go:buildid");
  return stamp !== undefined && new TextDecoder().decode(stamp).includes(WASM_ID);
}

async function fromPage(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await embeddedFile("hopnet-wasm").arrayBuffer());
}
