import { css } from "lit";

export const styles = css`
  /* The page's rules can reach the host, and all that it would pass down stops here. Only light or dark,
     visibility and the --hop-* properties come through. */
  .frame {
    all: initial; direction: ltr; color-scheme: inherit; visibility: inherit;
    container-type: inline-size; box-sizing: border-box; display: flex; flex-direction: column;
    height: 100%; overflow: auto; border: 1px solid var(--hop-line); border-radius: var(--hop-radius, 10px);
    background: var(--hop-surface); color: var(--hop-ink); font: 14px / 1.45 var(--hop-font);
  }
  /* With no doctype, a percentage height passes through every block up to the window. It stops at a grid. */
  :host { display: grid; grid-template: minmax(0, 1fr) / minmax(0, 1fr); width: 100%; }
  .frame.quirks { height: inherit; }
  .frame.figure { position: relative; overflow: hidden; border: 0; border-radius: 0; background: none; }
  .frame.figure :is(.stage, .message) { flex: 1 1 300px; min-height: 0; }
  .frame.figure .stage { contain: size; }
  .frame.figure .message { overflow: auto; }
  .trouble { position: absolute; inset: auto 0 0; padding: 4px 8px; background: var(--hop-surface); text-align: center; }
  .top, .bottom { display: flex; flex: none; flex-wrap: wrap; align-items: center; gap: 10px 20px; padding: 12px; }
  .top { padding: 6px 12px; gap: 4px 12px; min-height: 45px; border-bottom: 1px solid var(--hop-line); }
  .top h2 { flex: 1 1 60px; min-width: 0; }
  .tabs { display: flex; flex-wrap: wrap; gap: 2px; }
  .stage { flex: 1 1 auto; display: grid; grid-template: minmax(0, 1fr) / minmax(0, 1fr); min-height: 240px; }
  .stage.exercise { flex-basis: 460px; }
  .stage.compare { flex-basis: 580px; }
  .bottom { align-items: start; border-top: 1px solid var(--hop-line); background: var(--hop-page); }
  hop-outcome { flex: 1 1 260px; min-height: 96px; }
  .inputs { display: flex; flex: 1 1 300px; flex-wrap: wrap; align-items: end; gap: 10px 8px; min-width: 0; }
  hop-limits { flex: 20 1 140px; }
  hop-limits.several { flex-basis: 100%; }
  hop-field { flex: none; width: 128px; }
  hop-controls { flex: 1 1 200px; }
  details { flex: 1 1 100%; overflow-wrap: anywhere; }
  .message { flex: 1 1 auto; display: grid; place-content: center; justify-items: center; gap: 12px; padding: 24px; text-align: center; }
  .message p { max-width: 70ch; overflow-wrap: anywhere; }
  /* About as tall as a loaded view, so that the page does not jump. */
  .message.waiting { flex-basis: 600px; }
  @container (max-width: 660px) {
    .frame:not(.figure) .stage { flex: 1 0 auto; --hop-drawing-height: min(360px, 75cqw); }
  }
`;
