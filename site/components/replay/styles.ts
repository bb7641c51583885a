import { css } from "lit";

/**
 * Wide, the words stand over the drawing and the pseudocode over the tree. Narrow, all four form a column, with
 * the drawings first so that they hold still.
 */
export const styles = css`
  .frame { display: flex; flex-direction: column; height: 100%; overflow: auto; }
  .view { flex: 1 1 auto; height: auto; min-height: 0; }
  .bar { border-bottom: 1px solid var(--hop-line); background: var(--hop-surface); }
  .bar input { flex: 1 1 100px; min-width: 0; }
  .bar .primary { width: 84px; }
  .count { min-width: 86px; font-variant-numeric: tabular-nums; text-align: right; }
  .story { padding: 8px 14px; overflow-wrap: anywhere; }
  .story h3 { font-size: 16px; }
  .story button { margin-top: 8px; }
  .remark { margin-top: 6px; padding-left: 8px; border-left: 3px solid var(--hop-edge); font-size: 13px; line-height: 1.35; }
  .remark.warning { border-color: var(--hop-warn); }
  .remark.warning b { color: var(--hop-warn); }
  .panel { display: flex; flex-direction: column; gap: 4px; width: auto; padding-block: 8px; }
  .panel hop-tree { flex: 1 1 200px; min-height: 120px; margin: 0 -10px; }
  hop-constants { margin-top: auto; }
  .mapping { min-height: 38px; }
  .play-icon { fill: currentColor; }
  @container (min-width: 661px) {
    .view { grid-template: minmax(234px, auto) minmax(200px, 1fr) / minmax(0, 1fr) clamp(320px, 42%, 480px); }
    .story, .code { min-height: 0; overflow: auto; border-bottom: 1px solid var(--hop-line); }
    .code { border-left: 1px solid var(--hop-line); }
  }
  @container (max-width: 660px) {
    .view { display: flex; flex: none; flex-direction: column; overflow: visible; }
    .main { order: -3; }
    .panel:has(hop-tree) { order: -2; gap: 0; padding-block: 4px; }
    .panel hop-tree { flex-basis: 180px; }
    .code { order: -1; }
    .bar { position: sticky; top: 0; z-index: 1; }
    .count { flex: 1 0 40%; text-align: left; }
    .story { min-height: 116px; }
    .code { border-block: 1px solid var(--hop-line); }
    .code summary { padding-block: 3px; }
    /* Short enough for the graph and the tree to share a phone's screen with the running line. */
    .main hop-graph { max-height: 250px; }
  }

  :host([bare]) { height: 100%; }
  .figure { position: relative; display: flex; height: 100%; }
  .figure hop-tree { flex: 0 0 38%; }
  .figure p { position: absolute; inset: auto 0 0; width: fit-content; max-height: 100%; margin: auto; padding: 2px 8px; overflow: hidden; border-radius: 6px; background: var(--hop-surface); }
  .figure p:empty { padding: 0; }
`;
