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
    const { serviceWorker } = navigator;
    const { waiting } = await serviceWorker.register(new URL("./service-worker.js", import.meta.url));
    // A new version that an earlier visit downloaded waits until no tab runs the old one, and a reload never
    // leaves such a moment. This page has only just opened, so it offers to start again as the new version.
    if (waiting && serviceWorker.controller) {
      serviceWorker.addEventListener("controllerchange", () => location.reload());
      waiting.postMessage("take over if this is the only tab");
    }
  } catch {
    // Private windows and sandboxed frames refuse service workers.
  }
}
