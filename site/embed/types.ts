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
  /** The edges that the reader of an exercise has picked, by ascending index. */
  picked: number[];
}

/** The detail of the event `attempt`: the verifier's judgement of the picked edges. */
export interface Attempt {
  /** The picked edges, with the built and required ones. */
  edges: number[];
  valid: boolean;
  objective: number;
  problems: string[];
  /** The objective of the solver's design, or null where it has none. */
  best: number | null;
}

/** The detail of the event `selection`. Only a node has an `id`. */
export interface Selected {
  kind: "node" | "edge" | "demand";
  index: number;
  id?: string;
}

declare global {
  interface HTMLElementTagNameMap {
    "hop-net": HopNetElement;
  }
  interface HTMLElementEventMap {
    result: CustomEvent<Result>;
    attempt: CustomEvent<Attempt>;
    selection: CustomEvent<Selected | null>;
  }
}
