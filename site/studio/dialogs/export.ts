import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { convert, type ExportFormat, type Instance, type Result } from "../../api/index.ts";
import { download, downloadInstance } from "../../components/base/download.ts";
import { define } from "../../components/base/element.ts";
import { drawFigure } from "../../components/graph/figure.ts";
import type { HopGraph } from "../../components/graph/graph.ts";
import { type HopLegend, plainLegend } from "../../components/graph/legend.ts";
import { toPNG, toSVG } from "../../components/graph/picture.ts";
import { hasDesign, nodeName, topology } from "../../components/model/instance.ts";
import { isOnGlobe } from "../../components/model/places.ts";
import { counted, listed } from "../../components/model/words.ts";
import { offlineCopy } from "../../offline/register.ts";
import { writeReport } from "../report/report.ts";
import { Dialog } from "./dialog.ts";

/** Downloads a report, the network, the result or the drawing. */
@define("hop-export")
export class HopExport extends Dialog {
  protected heading = "Export";
  /** The drawing on show. */
  @property({ attribute: false }) graph!: HopGraph;

  static override styles = [...Dialog.styles, css`section .row, .row + p { margin-top: 6px; }`];

  protected body() {
    const { instance, runner } = this.workspace;
    const { result, state } = runner.run;
    const design = hasDesign(result) ? result : undefined;
    const title = instance.name || "Untitled network";
    // Without `make`, the button is disabled.
    const offer = (label: string, extension: string, make?: () => string | Promise<string | Blob>) => {
      const save = make && (() => this.attempt(async () => download(instance, extension, await make())));
      return html`<button ?disabled=${!make} @click=${save}>${label}</button>`;
    };
    const data = (label: string, to: ExportFormat) => offer(label, to, () => convert(instance, to, design));
    const group = (heading: string, text: string, buttons: unknown, lacks: (string | undefined)[] = []) =>
      html`<section>
        <h3>${heading}</h3><p class="muted">${text}</p><div class="row">${buttons}</div>
        ${lacks.map((lack) => lack && html`<p class="caption">${lack}</p>`)}
      </section>`;
    const noPlaces = whyNoGeoJSON(instance);
    return html`
      ${group(
        "For a decision",
        "A report to print or send, the design's edges and costs for a spreadsheet, and the network for a GIS.",
        [
          offer("Report", "report.html", design && (() => writeReport(instance, design, state))),
          offer("Bill of materials", "bom.csv", design && (() => convert(instance, "bom", design))),
          noPlaces ? offer("GeoJSON", "geojson") : data("GeoJSON", "geojson"),
        ],
        [whyNoDesign(result), noPlaces],
      )}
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
      ])}
      ${group("For other solvers", "The problem as an integer program.", [data("LP", "lp"), data("MPS", "mps")])}
      ${group("The drawing", "As it is on screen now, with a title and a legend.", [
        offer("SVG", "svg", async () => toSVG(await this.picture(title), title)),
        offer("PNG", "png", async () => toPNG(await this.picture(title))),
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

  private picture(title: string) {
    const { instance, view, marks, selection } = this.graph;
    const shown = (this.graph.getRootNode() as ShadowRoot).querySelector<HopLegend>("hop-legend");
    // On screen, the controls say what the numbers are.
    const numbered = this.graph.renderRoot.querySelector(".number") !== null;
    const number = numbered && !marks.weights && (marks.delays ? "Delay" : "Cost");
    const legend = { ...(shown?.entries ?? plainLegend(instance, marks)), number };
    return drawFigure({ instance, view, marks, selection, title, legend });
  }
}

function whyNoDesign(result: Result | undefined): string | undefined {
  if (hasDesign(result)) return undefined;
  const advice: Partial<Record<Result["status"], string>> = {
    fractional: "The LP gives only a bound, so solve with method auto.",
    infeasible: "None is possible within these limits.",
  };
  return `The report and the bill need a design. ${advice[result?.status ?? "unknown"] ?? "There is none yet."}`;
}

function whyNoGeoJSON(instance: Instance): string | undefined {
  const { nodes } = topology(instance);
  const names = nodes.flatMap((node, index) => (isOnGlobe(node) ? [] : nodeName(instance, index)));
  const need = "GeoJSON needs a latitude and a longitude for every node";
  if (names.length === nodes.length) return `${need}, and this network has none.`;
  return names.length > 0
    ? `${need}. They are missing for ${counted(names.length, "node")}: ${listed(names)}.`
    : undefined;
}
