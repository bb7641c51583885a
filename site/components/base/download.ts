import type { Instance } from "../../api/index.ts";

/** Hands the user a file named after the instance. */
export function download(instance: Instance, extension: string, content: string | Blob): void {
  const words = instance.name?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["network"];
  const link = document.createElement("a");
  link.download = `${words.join("-").slice(0, 80)}.${extension}`;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  // The browser may ask where to save before it reads the address.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Writes Hopnet JSON without the solver, so that work can be rescued when the solver cannot be had. */
export function downloadInstance(instance: Instance): void {
  download(instance, "json", `${JSON.stringify({ version: 1, ...instance }, null, 2)}\n`);
}
