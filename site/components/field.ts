import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { define, messageOf } from "./base/element.ts";
import { common } from "./base/theme.ts";
import type { Field } from "./model/fields.ts";

/** A text box or a menu for one value. What it cannot take stays in the box, with the reason, until fixed or escaped. */
@define("hop-field")
export class HopField extends LitElement {
  @property({ attribute: false }) field!: Field;
  /** Set in a table: it names the box for assistive technology, in place of a visible label. */
  @property() cell?: string;
  @state() private error = "";
  @query("input, select") private input!: HTMLInputElement | HTMLSelectElement;

  static override styles = [
    common,
    css`
      :is(input, select):disabled { background: var(--hop-page); }
      input[aria-invalid="true"] { border-color: var(--hop-bad) !important; outline-color: var(--hop-bad); }
      p { margin-top: 2px; color: var(--hop-bad); font-size: 12px; line-height: 1.3; overflow-wrap: anywhere; }
      :host([cell]) { position: relative; }
      :host([cell]) :is(input, select) { min-height: 28px; height: 28px; border-color: transparent; background: none; text-overflow: ellipsis; }
      :host([cell]) :is(input, select):is(:hover:enabled, :focus) { border-color: var(--hop-line); background: var(--hop-surface); outline-offset: -1px; }
      :host([cell]) p {
        position: absolute; z-index: 1; min-width: 100%; padding: 4px 8px;
        border: 1px solid; border-radius: 6px; background: var(--hop-surface);
      }
    `,
  ];

  override focus(): void {
    this.input.focus();
    if ("select" in this.input) this.input.select();
  }

  private get text(): string {
    return String(this.field.value ?? "");
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.get("field")?.value !== this.field.value && changed.has("field")) this.error = "";
  }

  override render() {
    const { label, hint, choices } = this.field;
    return html`
      <label title=${hint ?? nothing}>
        ${this.cell ? nothing : html`<span>${label}</span>`} ${choices ? this.menu(choices) : this.box()}
      </label>
      ${this.error && html`<p role="alert">${this.error}</p>`}
    `;
  }

  private box() {
    const { placeholder, numeric, disabled } = this.field;
    return html`<input
      .value=${this.text}
      placeholder=${placeholder ?? nothing}
      inputmode=${numeric ? "decimal" : nothing}
      aria-label=${this.cell ?? nothing}
      aria-invalid=${this.error !== ""}
      autocomplete="off"
      spellcheck="false"
      ?disabled=${disabled}
      @change=${this.commit}
      @keydown=${this.onKey}
    />`;
  }

  private menu(choices: Record<string, string>) {
    return html`<select aria-label=${this.cell ?? nothing} ?disabled=${this.field.disabled} @change=${this.commit}>
      ${Object.entries(choices).map(([value, name]) => html`<option value=${value} .selected=${live(value === this.text)}>${name}</option>`)}
    </select>`;
  }

  private commit(): void {
    this.error = "";
    if (this.input.value === this.text) return;
    try {
      this.field.commit(this.input.value);
    } catch (error) {
      this.error = messageOf(error);
    }
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "Escape" && (this.error || this.input.value !== this.text)) {
      event.preventDefault();
      event.stopPropagation();
      this.input.value = this.text;
      this.error = "";
    }
    // With nothing typed to take back, the shortcut belongs to the page's own undo.
    if (this.input.value !== this.text && /^[zy]$/i.test(event.key)) event.stopPropagation();
  }
}
