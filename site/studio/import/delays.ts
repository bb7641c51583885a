import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { define, emit, messageOf } from "../../components/base/element.ts";
import { common } from "../../components/base/theme.ts";
import { emptyInstance, hasDelays } from "../../components/model/instance.ts";
import { withDelays } from "./reading.ts";

/** Offers delays by distance where a delay limit has none to act on, and the nodes are on a map. It fires `hop-edit`. */
@define("hop-fill-delays")
export class HopFillDelays extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @state() private error = "";

  static override styles = [common, css`:host { display: contents; }`];

  override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has("instance")) this.error = "";
  }

  private fill = async () => {
    const before = this.instance;
    try {
      const instance = await withDelays(before);
      if (this.instance === before) emit(this, "hop-edit", { instance });
    } catch (error) {
      this.error = messageOf(error);
    }
  };

  override render() {
    const { instance, error } = this;
    const limited = [instance, ...instance.demands].some((each) => (each.maxDelay ?? each.backupDelay) !== undefined);
    const onMap = instance.edges.length > 0 && instance.nodes?.some(({ lat }) => lat !== undefined);
    if (!limited || !onMap || hasDelays(instance)) return nothing;
    return html`<button title="In milliseconds, for light in fibre" @click=${this.fill}>Work out delays from distances</button>
      ${error && html`<p class="bad" role="alert">${error}</p>`}`;
  }
}
