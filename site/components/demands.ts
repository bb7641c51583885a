import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { define, emit } from "./base/element.ts";
import { common } from "./base/theme.ts";
import { demandName, emptyInstance } from "./model/instance.ts";
import { figure } from "./model/words.ts";

/** One demand, and how it fares. */
export interface DemandRow {
  index: number;
  note: string;
  /** Lines under the name. */
  detail?: string;
  tone?: "warn" | "bad";
}

const PAGE = 40;

/** A list of demands to choose from. It fires `hop-select`. */
@define("hop-demands")
export class HopDemands extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) rows: DemandRow[] = [];
  @property({ attribute: false }) selected?: number;
  @state() private shown = PAGE;

  static override styles = [
    common,
    css`
      ul { margin: 0 -8px; list-style: none; }
      li button { width: 100%; min-height: 30px; padding: 3px 7px; gap: 8px; font-size: 13px; text-align: left; }
      li button[aria-pressed="true"] { color: inherit; }
      .note { flex: none; font-size: 12px; font-variant-numeric: tabular-nums; }
      .note:is(.bad, .warn) { font-weight: 600; }
      .note.plain { color: var(--hop-muted); }
      .clip, .caption { display: block; }
      .caption { white-space: pre-line; }
      ul + button { width: 100%; margin-top: 6px; }
    `,
  ];

  override render() {
    const { instance, rows, shown } = this;
    const more = () => {
      this.shown += 5 * PAGE;
    };
    return html`
      <ul aria-label="Demands">
        ${rows.slice(0, shown).map(({ index, note, detail, tone = "plain" }) => {
          const chosen = index === this.selected;
          const name = demandName(instance, index);
          const toggle = () => emit(this, "hop-select", chosen ? undefined : { kind: "demand", index });
          return html`<li>
            <button class="quiet" aria-pressed=${chosen} title=${name} @click=${toggle}>
              <span class="grow"><span class="clip">${name}</span>${detail && html`<span class="caption">${detail}</span>`}</span>
              <span class="note ${tone}">${note}</span>
            </button>
          </li>`;
        })}
      </ul>
      ${rows.length > shown ? html`<button @click=${more}>Show more (${figure(rows.length - shown)} left)</button>` : nothing}
    `;
  }
}
