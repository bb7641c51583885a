import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The built site. */
export const dist = resolve(root, process.env.HOPNET_DIST || "dist");
