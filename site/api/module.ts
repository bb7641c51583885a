// Fetches and compiles hopnet.wasm, once for all workers.

import { embeddedFile } from "./embedded.ts";
import { builtin, inNode } from "./node.ts";

let loading: Promise<WebAssembly.Module> | undefined;

/** Returns the compiled solver. A failure is not remembered, so the next call tries again. */
export function loadModule(): Promise<WebAssembly.Module> {
  loading ??= (SINGLE_FILE ? fromPage() : fromFile()).catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function fromFile(): Promise<WebAssembly.Module> {
  const url = new URL("./hopnet.wasm", import.meta.url);
  let module: WebAssembly.Module;
  try {
    module = await (inNode ? read(url) : download(url));
  } catch (cause) {
    const why = cause instanceof Error ? cause.message : cause;
    const fix = inNode ? "It must be beside the script." : "Check your connection and that the file is there.";
    throw new Error(`The solver could not be loaded from ${url} (${why}). ${fix} Then try again.`, { cause });
  }
  if (!isCurrent(module)) {
    const fix = inNode ? "Copy" : "Reload the page; if that does not help, upload";
    throw new Error(`${url} is from another version of Hopnet than the script. ${fix} all the files of one version.`);
  }
  return module;
}

async function read(url: URL): Promise<WebAssembly.Module> {
  const { readFile } = await builtin("node:fs/promises");
  return WebAssembly.compile(await readFile(url));
}

/** The browser's cache may hold an older module or an error page, so a bad answer is asked for once more. */
async function download(url: URL): Promise<WebAssembly.Module> {
  const cached = await compile(fetch(url)).catch(() => undefined);
  return cached && isCurrent(cached) ? cached : compile(fetch(url, { cache: "reload" }));
}

async function compile(request: Promise<Response>): Promise<WebAssembly.Module> {
  const response = await request;
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  // Streaming lets the browser keep the compiled code, but it insists on this type, which many hosts do not know.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Go's linker stamps a module with a hash of its content. Another build may need another runtime or other JSON. */
function isCurrent(module: WebAssembly.Module): boolean {
  const [stamp] = WebAssembly.Module.customSections(module, "go:buildid");
  return stamp !== undefined && new TextDecoder().decode(stamp).includes(WASM_ID);
}

async function fromPage(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await embeddedFile("hopnet-wasm").arrayBuffer());
}
