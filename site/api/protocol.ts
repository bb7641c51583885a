// The messages between the API and its workers.

export type Payload = string | Uint8Array;

/** A call of one of the operations in wasm/operations.go. The first argument is its options as JSON. */
export interface Call {
  op: "parse" | "solve" | "verify" | "convert" | "generate";
  args: Payload[];
}

/** A worker gets the compiled module once, then one call at a time. A stopped call still sends its last reply. */
export type Request = { module: WebAssembly.Module } | (Call & { progress: boolean }) | { stop: true };

export type Reply =
  | { kind: "ready"; workerId: string }
  | { kind: "progress"; text: string }
  /** `memory` is the size in bytes that the worker's WebAssembly memory has reached. */
  | { kind: "done" | "refused"; text: string; memory: number }
  | { kind: "crashed"; text: string };
