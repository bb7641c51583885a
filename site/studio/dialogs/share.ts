import { css, html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { define } from "../../components/base/element.ts";
import { figure } from "../../components/model/words.ts";
import { encodeShare } from "../../components/share.ts";
import { type Form, forms, snippets } from "../../embed/snippet.ts";
import { Dialog } from "./dialog.ts";

/** Mail and chat programs begin to cut links at about this many characters. */
const LONG_LINK = 8000;

interface Offer {
  label: string;
  text: string;
}

/** Text to copy: a link to the open network, or the two ways to embed it. */
@define("hop-share")
export class HopShare extends Dialog {
  @property({ type: Boolean }) embed = false;
  @state() private offers: Offer[] = [];
  @state() private note?: string;
  @state() private copied?: Offer;
  protected heading = "";

  static override styles = [...Dialog.styles, css`:host { --width: 640px; } textarea { word-break: break-all; }`];

  override connectedCallback(): void {
    super.connectedCallback();
    this.heading = this.embed ? "Embed in a page" : "Share a link";
    this.attempt(() => (this.embed ? this.makeSnippets() : this.makeLink()));
  }

  private async makeLink(): Promise<void> {
    const { instance, preferences } = this.workspace;
    const text = new URL(`#${await encodeShare(instance, preferences.settings)}`, location.href).href;
    this.offers = [{ label: "Link", text }];
    if (location.protocol === "file:") {
      this.note = "This link points to a file on this computer. Others can paste it into their own copy of Hopnet.";
    } else if (text.length > LONG_LINK) {
      this.note = `At ${figure(text.length)} characters, some programs will cut this link short. Export a file to be safe.`;
    }
  }

  private async makeSnippets(form?: Form): Promise<void> {
    const { instance, preferences } = this.workspace;
    const { element, iframe, note } = await snippets(instance, preferences.settings, location.href, form);
    this.offers = [
      { label: "Script and element", text: element },
      { label: "Iframe, for platforms that strip scripts", text: iframe },
    ];
    this.note = note;
  }

  protected body() {
    const about = this.embed
      ? "Paste either into a course page to show this network live."
      : "The link holds the whole network and the solver's settings. Nothing is uploaded.";
    const choose = ({ target }: Event) =>
      this.attempt(() => this.makeSnippets((target as HTMLSelectElement).value as Form));
    return html`<p>${about}</p>
      <label ?hidden=${!this.embed}><span>Show it as</span><select @change=${choose}>
        ${Object.entries(forms).map(([form, { name }]) => html`<option value=${form}>${name}</option>`)}
      </select></label>
      ${this.note ? html`<p class="warn">${this.note}</p>` : nothing}
      ${this.offers.map(
        (offer) => html`<div class="stack">
          <label><span>${offer.label}</span><textarea readonly rows="4" .value=${offer.text}></textarea></label>
          <div class="row end">
            <span class="good" role="status">${this.copied === offer ? "Copied" : ""}</span>
            <button class="primary" @click=${(event: Event) => this.copy(offer, event.target as Element)}>Copy</button>
          </div>
        </div>`,
      )}`;
  }

  private async copy(offer: Offer, button: Element): Promise<void> {
    button.closest(".stack")?.querySelector("textarea")?.select();
    try {
      await navigator.clipboard.writeText(offer.text);
      this.copied = offer;
    } catch {
      this.error = "The browser did not allow copying. The text is selected: press Ctrl+C or ⌘C.";
    }
  }
}
