// What a hosted page does to work offline.

/** Where to download the studio as one file; nowhere, in that file itself. */
export const offlineCopy: string | undefined = SINGLE_FILE ? undefined : "hopnet-offline.html";

/**
 * Installs the service worker that lies beside the calling script. Browsers allow one only on https and
 * localhost; elsewhere the page simply needs the network.
 */
export async function keepOffline(): Promise<void> {
  if (SINGLE_FILE) return;
  try {
    await navigator.serviceWorker.register(new URL("./service-worker.js", import.meta.url));
  } catch {
    // Private windows and sandboxed frames refuse service workers.
  }
}
