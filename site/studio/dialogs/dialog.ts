import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property, query, state } from "lit/decorators.js";
import { messageOf } from "../../components/base/element.ts";
import { iconButton } from "../../components/base/icons.ts";
import { common } from "../../components/base/theme.ts";
import type { Workspace } from "../workspace.ts";

/** A modal dialog over the workspace. It opens when it is put in the page, and fires `close`. */
export abstract class Dialog extends LitElement {
  @property({ attribute: false }) workspace!: Workspace;
  @state() protected error = "";
  @state() protected busy = false;
  @query("dialog") private dialog!: HTMLDialogElement;

  static override styles = [
    common,
    css`
      dialog {
        width: min(var(--width, 560px), 100vw - 20px); max-width: none; max-height: calc(100dvh - 32px); padding: 0;
        border: 1px solid var(--hop-line); border-radius: 12px; background: var(--hop-surface); color: inherit;
        box-shadow: 0 16px 48px #0003;
      }
      dialog::backdrop { background: #10141a80; }
      .content { gap: 14px; padding: 14px 20px 20px; }
      header { margin-right: -8px; }
      h2 { font-size: 18px; }
      textarea { font: 12px / 1.5 ui-monospace, Menlo, Consolas, monospace; resize: vertical; }
      [role="alert"] { overflow-wrap: anywhere; white-space: pre-line; }
      .end { justify-content: end; }
      hr { width: 100%; margin: 0; border: 0; border-top: 1px solid var(--hop-line); }
    `,
  ];

  protected abstract heading: string;
  protected abstract body(): TemplateResult;

  /** Whether closing would lose choices, so that a stray click beside the dialog must not. */
  protected get holdsWork(): boolean {
    return false;
  }

  override firstUpdated(): void {
    this.dialog.showModal();
  }

  protected close = (): void => this.dialog.close();

  /** Runs something that may fail, and shows why if it does. The dialog then stays open, as it was. */
  protected async attempt(task: () => Promise<void>): Promise<void> {
    this.busy = true;
    this.error = "";
    try {
      await task();
    } catch (error) {
      this.error = messageOf(error);
    }
    this.busy = false;
  }

  override render() {
    const onBackdrop = (event: Event) => event.target === this.dialog && !this.holdsWork && this.close();
    return html`<dialog aria-labelledby="heading" @pointerdown=${onBackdrop} @close=${() => this.dispatchEvent(new Event("close"))}>
      <div class="content stack" aria-busy=${this.busy}>
        <header class="row"><h2 id="heading" class="grow">${this.heading}</h2>${iconButton("close", "Close", this.close)}</header>
        ${this.error ? html`<p class="bad" role="alert">${this.error}</p>` : nothing} ${this.body()}
      </div>
    </dialog>`;
  }
}

/** A button that asks for a file, or for several. */
export function fileButton(label: unknown, take: (...files: File[]) => void, { kind = "", multiple = false } = {}) {
  const pick = (event: Event) => ((event.currentTarget as Element).nextElementSibling as HTMLElement).click();
  const chosen = (event: Event) => {
    const input = event.target as HTMLInputElement;
    if (input.files?.length) take(...input.files);
    // So that the same file, once mended, can be chosen again.
    input.value = "";
  };
  return html`<button class=${kind} @click=${pick}>${label}</button><input type="file" hidden ?multiple=${multiple} @change=${chosen} />`;
}
