import { css } from "lit";

/** The studio's frame. Wide, it fills the window; on a phone it scrolls, with the solver in a sheet at the bottom. */
export const layout = css`
  :host { --hop-touch-action: none; background: var(--hop-page); }
  .app { display: grid; grid-template: auto auto minmax(0, 1fr) / 324px minmax(0, 1fr); height: 100dvh; min-height: 520px; }

  .top { display: flex; grid-column: 1 / -1; align-items: center; gap: 2px; padding: 8px 12px 8px 18px; }
  h1 { display: flex; align-items: center; gap: 8px; width: 294px; flex: 0 1 auto; padding-right: 12px; font-size: 17px; letter-spacing: -0.01em; }
  h1 svg { flex: none; width: 26px; height: 26px; fill: none; stroke: var(--hop-surface); stroke-linecap: round; }
  h1 rect { fill: var(--hop-accent); stroke: none; }
  .group { display: flex; gap: 2px; }
  .history { margin: 0 auto 0 12px; }

  .saved { align-self: center; margin-left: 8px; white-space: nowrap; }

  .alerts { grid-column: 1 / -1; }
  .alert { flex-wrap: nowrap; margin: 0 12px 8px; padding: 4px 4px 4px 12px; border: 1px solid var(--hop-bad); border-radius: 8px; background: var(--hop-surface); overflow-wrap: anywhere; }

  .side { padding: 2px 18px 18px; overflow: auto; }
  .intro { gap: 4px; padding-bottom: 14px; }
  .intro input.title { width: calc(100% + 16px); margin: 0 -8px; border-color: transparent; background: none; font-size: 18px; font-weight: 600; text-overflow: ellipsis; }
  .intro input.title:is(:hover, :focus) { border-color: var(--hop-line); background: var(--hop-surface); }
  .link, .link:hover:enabled { justify-self: start; min-height: 24px; padding: 0; gap: 2px; border: 0; background: none; color: var(--hop-accent); font-size: 13px; }
  .link:hover { text-decoration: underline; }
  .solver > .stack { gap: 8px; }
  .answer { gap: 12px; margin-top: 4px; padding: 14px; border: 1px solid var(--hop-line); border-radius: 10px; background: var(--hop-surface); }
  .handle { display: none; }

  main {
    display: flex; flex-direction: column; min-width: 0; margin: 0 12px 12px 0; overflow: hidden;
    border: 1px solid var(--hop-line); border-radius: 10px; background: var(--hop-surface);
  }
  [role="tablist"] { display: flex; flex: none; flex-wrap: wrap; padding: 0 8px; border-bottom: 1px solid var(--hop-line); }
  [role="tab"] { gap: 0.3em; min-height: 40px; padding: 0 14px; border: 0; border-radius: 0; color: var(--hop-muted); white-space: nowrap; outline-offset: -3px; }
  [role="tab"][aria-selected="true"] { box-shadow: inset 0 -2px var(--hop-accent); color: var(--hop-ink); font-weight: 600; }
  [role="tabpanel"] { flex: 1; min-height: 0; }
  [role="tabpanel"] > * { height: 100%; }

  .drop {
    position: fixed; inset: 12px; z-index: 9; display: grid; place-items: center; border: 2px dashed var(--hop-accent); border-radius: 14px;
    background: color-mix(in srgb, var(--hop-tint) 90%, transparent); font-size: 20px; pointer-events: none;
  }

  @media (max-width: 1180px) {
    .saved { display: none; }
  }

  @media (max-width: 1020px) {
    .app { display: block; height: auto; min-height: 100dvh; padding-bottom: 56px; --hop-drawing-height: min(48dvh, 100vw); }
    .side { padding: 0; overflow: visible; }
    .intro { padding: 0 14px 8px; }
    main { margin: 0; border-width: 1px 0; border-radius: 0; }
    [role="tabpanel"] { flex: none; }
    [role="tabpanel"] > * { height: auto; }
    .solver {
      position: fixed; inset: auto 0 0; z-index: 5; border-top: 1px solid var(--hop-line); border-radius: 14px 14px 0 0;
      background: var(--hop-page); box-shadow: 0 -4px 16px #0002;
    }
    .handle, .handle:hover:enabled { display: flex; width: 100%; min-height: 52px; padding: 0 14px; border: 0; border-radius: inherit; background: none; text-align: left; }
    .handle[aria-expanded="false"] .down-icon { rotate: 180deg; }
    .handle[aria-expanded="false"] + .stack { display: none; }
    .solver > .stack { max-height: 38dvh; padding: 0 14px 14px; overflow: auto; }
    .app:has(.handle[aria-expanded="true"]) { padding-bottom: calc(38dvh + 56px); }
    .answer.urgent { order: -1; }
    h1 { width: auto; }
    .files .icon, .top a .icon { display: none; }
  }

  @media (min-width: 661px) and (max-width: 1020px) {
    .app { --hop-drawing-height: 56dvh; }
  }

  @media (max-width: 820px) {
    .top { flex-wrap: wrap; gap: 0; padding: 6px 6px 4px; }
    h1 { padding-left: 8px; }
    .history { margin: 0 0 0 auto; }
    .files { order: 1; flex: 1 0 50%; gap: 0; }
    .files button { flex: auto; padding: 0 4px; }
    .top a { padding: 0 6px; }
    .top::after { content: ""; width: 100%; }
    [role="tablist"] { padding: 0; }
    [role="tab"] { flex: auto; padding: 0 2px; }
  }

  @media (max-width: 520px) {
    [role="tab"] { font-size: 13px; }
    .wide { display: none; }
  }

  @media (max-width: 380px) {
    .top { font-size: 13px; }
    h1 { gap: 6px; padding: 0 0 0 4px; }
    .top .square { width: 34px; }
    .files button { padding: 0 2px; }
  }
`;
