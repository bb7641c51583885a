import { css } from "lit";

/**
 * The colours and type of every component. Only the outermost element includes this, so that a page
 * can override any of the properties on it. Light or dark follows that element's `color-scheme`.
 */
export const theme = css`
  :host {
    --hop-page: light-dark(#f5f6f8, #12161c);
    --hop-surface: light-dark(#ffffff, #1a2028);
    --hop-ink: light-dark(#1b2430, #e7ebf0);
    --hop-muted: light-dark(#586474, #a0abba);
    --hop-line: light-dark(#dfe3e9, #2e3743);
    --hop-edge: light-dark(#a9b2be, #556070);
    --hop-accent: light-dark(#1763c6, #6cb0ff);
    --hop-route: light-dark(#f6b73c, #b97f10);
    --hop-backup: light-dark(#6fd6c0, #1f8f7a);
    --hop-demand: light-dark(#8440c4, #c9a0f7);
    --hop-good: light-dark(#15713f, #62d394);
    --hop-warn: light-dark(#8f5200, #f2bd62);
    --hop-bad: light-dark(#c02b26, #ff8f87);
    --hop-font: -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif;
    --hop-tint: color-mix(in srgb, var(--hop-accent) 10%, var(--hop-surface));
    --hop-sea: light-dark(color-mix(in srgb, #3d7fb8 11%, var(--hop-surface)), color-mix(in srgb, #00060f 40%, var(--hop-surface)));
    --hop-coast: color-mix(in srgb, #5b8db8 34%, var(--hop-surface));
    --hop-border: color-mix(in srgb, var(--hop-ink) 16%, var(--hop-surface));
    color: var(--hop-ink);
    font: 14px / 1.45 var(--hop-font);
  }
`;

/** Buttons, fields and text, as every component draws them. */
export const common = css`
  *, *::before, *::after { box-sizing: border-box; }
  :host { display: block; min-width: 0; box-sizing: border-box; }
  [hidden], :host([hidden]) { display: none !important; }
  :focus-visible { outline: 2px solid var(--hop-accent); outline-offset: 1px; }
  h1, h2, h3, p, ul, ol, dl, dd, figure { margin: 0; padding: 0; }
  h2, h3 { font-size: 14px; font-weight: 600; overflow-wrap: anywhere; }
  a { color: var(--hop-accent); }
  button, input, select, textarea { font: inherit; color: inherit; }
  button, .button {
    display: inline-flex; align-items: center; justify-content: center; gap: 6px;
    min-height: 32px; padding: 0 11px; border: 1px solid var(--hop-line); border-radius: 7px;
    background: var(--hop-surface); color: inherit; text-decoration: none; cursor: pointer;
  }
  button:hover:enabled, .button:hover { background: var(--hop-tint); }
  button:disabled { opacity: 0.45; cursor: default; }
  .quiet { border-color: transparent; background: none; }
  .square { padding: 0; width: 32px; flex: none; }
  button.primary { border-color: transparent; background: var(--hop-accent); color: var(--hop-surface); font-weight: 600; }
  button.primary:hover:enabled { background: color-mix(in srgb, var(--hop-accent) 86%, var(--hop-ink)); }
  button[aria-pressed="true"] { border-color: var(--hop-accent); background: var(--hop-tint); color: var(--hop-accent); }
  input:not([type="checkbox"], [type="range"]), select, textarea {
    width: 100%; min-width: 0; min-height: 32px; padding: 4px 8px;
    border: 1px solid var(--hop-line); border-radius: 7px; background: var(--hop-surface);
  }
  select { padding-inline: 4px; }
  input { accent-color: var(--hop-accent); }
  ::placeholder { color: var(--hop-muted); opacity: 1; }
  label { display: grid; gap: 3px; min-width: 0; align-content: start; }
  label > span:first-child, dt, .caption { color: var(--hop-muted); font-size: 12px; }
  label.check { display: flex; align-items: center; gap: 6px; min-height: 24px; font-size: 13px; }
  label.check input { margin: 0; }
  summary { padding: 3px 0; color: var(--hop-muted); font-size: 13px; cursor: pointer; }
  table { width: 100%; border-collapse: collapse; color: inherit; font-size: 13px; font-variant-numeric: tabular-nums; }
  th { color: var(--hop-muted); font-size: 12px; font-weight: 400; }
  .figures :is(th, td) { padding: 4px 0 4px 8px; border-bottom: 1px solid var(--hop-line); text-align: right; }
  .figures :is(th, td):first-child { padding-left: 0; text-align: left; }
  .icon { width: 16px; height: 16px; flex: none; fill: none; stroke: currentColor; stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round; }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
  .stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; align-content: start; }
  .pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 8px; }
  .grow { flex: 1; min-width: 0; }
  .muted { color: var(--hop-muted); font-size: 13px; }
  .good { color: var(--hop-good); }
  .warn { color: var(--hop-warn); }
  .bad { color: var(--hop-bad); }
  .clip { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
  @media (pointer: coarse) {
    button, .button { min-height: 38px; }
    .square { width: 38px; }
    /* Below 16px, phones zoom the page when a field takes focus. */
    input, select, textarea { font-size: 16px; }
    input:not([type="checkbox"], [type="range"]), select { min-height: 38px; }
  }
  @media (prefers-reduced-motion: reduce) { * { animation: none !important; transition: none !important; } }
`;

/**
 * The frame of a view: a drawing with a panel beside it, or under it where the view is narrow.
 * Wide, it fills the height it is given. Narrow, it takes the height it needs. `bare` leaves only the drawing.
 */
export const view = css`
  :host { container-type: inline-size; background: var(--hop-surface); }
  .view { display: grid; grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto; height: 100%; }
  .main { display: flex; flex-direction: column; min-width: 0; min-height: 0; }
  hop-graph { flex: 1 1 var(--hop-drawing-height, 360px); min-height: 140px; }
  .bar { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 8px; padding: 8px 12px; }
  .panel {
    position: relative; display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; align-content: start;
    width: 280px; padding: 14px; border-left: 1px solid var(--hop-line); overflow: auto; contain: size;
  }
  @container (max-width: 660px) {
    .view { grid-template: auto auto / minmax(0, 1fr); align-content: start; overflow: auto; }
    hop-graph { flex: none; height: var(--hop-drawing-height, 360px); }
    .main { min-height: auto; }
    .panel { width: auto; border-left: 0; border-top: 1px solid var(--hop-line); overflow: visible; contain: none; }
  }
  :host([bare]) { background: none; }
  :host([bare]) :is(.bar, .panel, hop-legend) { display: none; }
  :host([bare]) .view { grid-template: minmax(0, 1fr) / minmax(0, 1fr); }
  :host([bare]) .main { min-height: 0; }
  :host([bare]) hop-graph { flex: 1 1 0; height: auto; min-height: 0; border: 0; }
`;
