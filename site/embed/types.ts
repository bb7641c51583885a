// The public face of <hop-net>, built into dist/hopnet-embed.d.ts.

import type { Instance, NodeId, Result } from "../api/index.ts";

/** A live network design. Its attributes are listed in docs/embedding.md. */
export interface HopNetElement extends HTMLElement {
  /** The instance on show, with the attributes' limits and the reader's edits. Undefined until it has loaded. */
  get instance(): Instance | undefined;
  set instance(instance: Instance<NodeId> | undefined);
  /**
   * Loads the instance if need be, solves it and shows the result. It rejects with an AbortError
   * if a newer solve or an edit replaces it.
   */
  solve(): Promise<Result>;
}

declare global {
  interface HTMLElementTagNameMap {
    "hop-net": HopNetElement;
  }
  interface HTMLElementEventMap {
    result: CustomEvent<Result>;
  }
}
