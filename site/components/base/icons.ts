import { html } from "lit";

const ring = "M8 1.8a6.2 6.2 0 1 0 0 12.4A6.2 6.2 0 0 0 8 1.8";

/** Each icon is one stroked path on a 16 × 16 grid. */
const paths = {
  select: "M3.5 2.5l9 5-4 1.2-1.8 4.3z",
  node: "M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9",
  edge: "M5 11l6-6M3.5 10.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M12.5 1.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  demand: "M1.5 10.5h4v4h-4zM12 1.2L14.8 4 12 6.8 9.2 4zM4 8v0M5 5.8v0M7 4.4v0",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  close: "M4 4l8 8M12 4l-8 8",
  trash: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.7 9h6.6l.7-9",
  play: "M4.5 2.8v10.4L13 8z",
  pause: "M5.5 3v10M10.5 3v10",
  stop: "M4 4h8v8H4z",
  back: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
  down: "M4 6l4 4 4-4",
  undo: "M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3",
  proven: `${ring}M5.2 8.2l2 2 3.6-4.2`,
  info: `${ring}M8 7.5V11M8 5v0`,
  help: `${ring}M6.2 6.3a1.85 1.85 0 1 1 2.6 1.7c-.5.3-.8.6-.8 1.2M8 11.4v0`,
  impossible: `${ring}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v0",
  busy: "M8 1.8A6.2 6.2 0 1 1 1.8 8",
  bolt: "M9 1.5L3.5 9H8l-1 5.5L12.5 7H8z",
  examples: "M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z",
  lessons: "M8 4.2C6.5 3 4 2.8 1.8 3.2v9.3C4 12.1 6.5 12.3 8 13.5c1.5-1.2 4-1.4 6.2-1V3.2C12 2.8 9.5 3 8 4.2v9.3",
  open: "M1.8 3.5h4.4L7.8 5.3h6.4v7.7H1.8z",
  share: "M6.5 9.5l3-3M7.5 4.5l1.2-1.2a2.8 2.8 0 0 1 4 4L11.5 8.5M8.5 11.5l-1.2 1.2a2.8 2.8 0 0 1-4-4L4.5 7.5",
  download: "M8 2v8M4.5 7L8 10.5 11.5 7M2.5 13.5h11",
  embed: "M5 4.5L1.5 8 5 11.5M11 4.5L14.5 8 11 11.5M9 3L7 13",
  theme: `${ring}v12.4M8 5h3M8 8h4M8 11h3`,
};

export type IconName = keyof typeof paths;

export function icon(name: IconName) {
  return html`<svg class="icon ${name}-icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${paths[name]} /></svg>`;
}

/** A button that shows only an icon, and so carries its name as a label and a tooltip. */
export function iconButton(name: IconName, label: string, act: () => unknown, disabled = false) {
  return html`<button class="quiet square" aria-label=${label} title=${label} ?disabled=${disabled} @click=${act}>
    ${icon(name)}
  </button>`;
}
