// Finding and fetching the files that lie beside the script.

/** Vite's dev server runs a copy of the script from its cache in node_modules, and leaves the other files behind. */
const VITE_CACHE = /\/\.vite\/deps\w*\/(?=[^/]*$)/;

/** What to do where that copy finds no files, as when a workspace keeps the package in another node_modules. */
export const viteAdvice = VITE_CACHE.test(import.meta.url)
  ? 'Under Vite, add optimizeDeps: { exclude: ["hopnet"] } to its configuration.'
  : undefined;

/** Where a file really is. Callers write out `new URL("./NAME", import.meta.url)`, which is what bundlers look for. */
export function besideScript(url: URL): URL {
  return new URL(url.href.replace(VITE_CACHE, "/hopnet/dist/"));
}

/** A refusal by the page's content policy, which no retry will mend. */
export class PolicyError extends Error {
  constructor(what: string, source: string, directive: string, options: ErrorOptions) {
    const fix = `Whoever runs the site must add ${source} to ${directive} in its Content-Security-Policy.`;
    super(`This page's content policy forbids ${what}. ${fix}`, options);
  }
}

/** Like fetch, whose own error is the same for a refusal by the content policy as for a lost connection. */
export async function fetchFile(url: URL, options?: RequestInit): Promise<Response> {
  let refused = false;
  const listening = new AbortController();
  const note = ({ disposition, effectiveDirective, blockedURI }: SecurityPolicyViolationEvent) => {
    refused ||= disposition === "enforce" && effectiveDirective === "connect-src" && url.href.startsWith(blockedURI);
  };
  addEventListener("securitypolicyviolation", note, { signal: listening.signal });
  try {
    return await fetch(url, options);
  } catch (cause) {
    // The event may come just after the error.
    await new Promise((resolve) => setTimeout(resolve, 50));
    const source = url.origin === globalThis.origin ? "'self'" : url.origin;
    throw refused ? new PolicyError(`loading ${url}`, source, "connect-src", { cause }) : cause;
  } finally {
    listening.abort();
  }
}
