import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { convert, type ExportFormat } from "../../api/index.ts";
import { define } from "../../components/base/element.ts";
import type { HopGraph } from "../../components/graph/graph.ts";
import { pictureOf, toPNG, toSVG } from "../../components/graph/picture.ts";
import { hasDesign } from "../../components/model/instance.ts";
import { offlineCopy } from "../../offline/register.ts";
import { download, downloadInstance } from "../download.ts";
import { Dialog } from "./dialog.ts";

/** Downloads the network, the result or the drawing. */
@define("hop-export")
export class HopExport extends Dialog {
  protected heading = "Export";
  /** The drawing on show. */
  @property({ attribute: false }) graph!: HopGraph;

  static override styles = [...Dialog.styles, css`section .row { margin-top: 6px; }`];

  protected body() {
    const { instance, runner } = this.workspace;
    const { result } = runner.run;
    const design = hasDesign(result) ? result : undefined;
    const offer = (label: string, extension: string, make: () => string | Promise<string | Blob>) =>
      html`<button @click=${() => this.attempt(async () => download(instance, extension, await make()))}>${label}</button>`;
    const data = (label: string, to: ExportFormat) => offer(label, to, () => convert(instance, to, design));
    const picture = () => pictureOf(this.graph.scene, getComputedStyle(this.graph).backgroundColor);
    const group = (title: string, text: string, buttons: unknown) =>
      html`<section><h3>${title}</h3><p class="muted">${text}</p><div class="row">${buttons}</div></section>`;
    return html`
      ${group(
        "Your work",
        "The whole network, to open again here or on the command line, and the result with its routes.",
        [
          html`<button @click=${() => downloadInstance(instance)}>Network JSON</button>`,
          result ? offer("Result JSON", "result.json", () => JSON.stringify(result, null, 2)) : nothing,
        ],
      )}
      ${group("For spreadsheets and graph tools", design ? "Every edge, with the built ones marked." : "Every edge.", [
        data("CSV", "csv"),
        data("GraphML", "graphml"),
        data("DOT", "dot"),
        instance.nodes?.some(({ lat }) => lat !== undefined) ? data("GeoJSON", "geojson") : nothing,
        design ? offer("Bill of materials", "bom.csv", () => convert(instance, "bom", design)) : nothing,
      ])}
      ${group("For other solvers", "The problem as an integer program.", [data("LP", "lp"), data("MPS", "mps")])}
      ${group("The drawing", "As it is on screen now.", [
        offer("SVG", "svg", () => toSVG(picture(), instance.name ?? "Network")),
        offer("PNG", "png", () => toPNG(picture())),
      ])}
      ${
        offlineCopy &&
        group(
          "Hopnet itself",
          "This studio as one file, which works with no connection.",
          html`<a class="button" href=${offlineCopy} download>hopnet-offline.html</a>`,
        )
      }
    `;
  }
}
