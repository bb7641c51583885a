import { css, html } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Call } from "./pseudocode.ts";

export const listingStyles = css`
  .code { padding: 4px 6px 4px 10px; font-size: 12.5px; line-height: 18px; }
  .code summary { padding: 1px 0 1px 13px; text-indent: -13px; color: var(--hop-ink); font-size: inherit; }
  .code summary span { color: var(--hop-muted); }
  .code details:not(:last-child) summary { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .code summary span::before { content: ": "; }
  .code [open] summary span { display: none; }
  .code ol { list-style: none; }
  .code li { padding-left: 22px; border-left: 3px solid transparent; text-indent: -12px; white-space: pre-wrap; color: var(--hop-muted); }
  .code li[aria-current="step"] { border-color: var(--hop-accent); background: var(--hop-tint); color: var(--hop-ink); }
  .code details:last-child summary span { color: var(--hop-accent); }
`;

/** Each procedure under way, folded to its running line. With `unfold`, the innermost starts out in full. */
export function listing(calls: Call[], unfold: boolean) {
  return calls.map(({ title, lines }, depth) => {
    const open = unfold && depth === calls.length - 1;
    const running = lines.flatMap((line) => (line.running ? line.text : [])).join("; ");
    // Keyed, so that what the reader has opened stays open only while it is the same procedure.
    return keyed(
      `${title} ${open}`,
      html`<details ?open=${open}>
        <summary><b>${title}</b><span>${running}</span></summary>
        <ol>${lines.map(({ text, indent, running }) => html`<li aria-current=${running ? "step" : "false"}>${"\u2003".repeat(indent)}${text}</li>`)}</ol>
      </details>`,
    );
  });
}
