// Constants that site/build fills in when it bundles.

/** Go's build id of the hopnet.wasm that this script was built with. */
declare const WASM_ID: string;

/** A hash of the worker's code, by which a script tells a stale hopnet-worker.js from its own. */
declare const WORKER_ID: string;

/** The text of hopnet-worker.js, for where that file cannot be loaded. */
declare const WORKER_SOURCE: string;

/** True in hopnet-offline.html, which has no files beside it. */
declare const SINGLE_FILE: boolean;
