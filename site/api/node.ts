// The little that the API needs of Node, loaded so that browsers and bundlers never see it.

declare const process: { versions?: { node?: string }; type?: string } | undefined;

/** Electron's pages have a `process` too, but web workers suit them better. */
export const inNode = typeof process === "object" && !!process.versions?.node && process.type !== "renderer";

interface NodeWorker {
  postMessage(message: unknown): void;
  on<T>(event: "message" | "error" | "exit", listener: (value: T) => void): void;
  ref(): void;
  unref(): void;
  terminate(): void;
}

interface Builtins {
  "node:fs/promises": { readFile(url: URL): Promise<Uint8Array<ArrayBuffer>> };
  "node:worker_threads": { Worker: new (source: string, options: { eval: true; execArgv: string[] }) => NodeWorker };
}

export function builtin<Name extends keyof Builtins>(name: Name): Promise<Builtins[Name]> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}
