// The report: one HTML file with no script, for whoever must decide on a design.

import { convert, type Failure, type Instance, type Result, verify } from "../../api/index.ts";
import { drawFigure } from "../../components/graph/figure.ts";
import { fitting } from "../../components/graph/geometry.ts";
import { plainLegend } from "../../components/graph/legend.ts";
import { FEW_ARCS, type Marks } from "../../components/graph/marks.ts";
import { toSVG } from "../../components/graph/picture.ts";
import { projectionFor } from "../../components/map/projection.ts";
import { damageInWords, fatesOf } from "../../components/model/damage.ts";
import { demandName, limitsOf, nodeIndices, topology } from "../../components/model/instance.ts";
import { during, edgesDown, type Outage, outageIn } from "../../components/model/outage.ts";
import { measure } from "../../components/model/routes.ts";
import { counted, duration, figure, listed, verdict } from "../../components/model/words.ts";
import type { Run } from "../../components/run.ts";
import { assumptionsOf } from "./assumptions.ts";
import { billTable } from "./bill.ts";
import { Markup, markup } from "./markup.ts";
import { styles } from "./styles.ts";

type Design = Result & { objective: number };

/** In pixels. At the width of a page, its labels print at about 8 points. */
const MAP = { width: 760, height: 500 };

/** `state` is that of the run which found the design. Rejects if the verifier does not pass it. */
export async function writeReport(instance: Instance, design: Design, state: Run["state"]): Promise<string> {
  const { valid, problems, worst } = await verify(instance, design);
  if (!valid) throw new Error(`The design does not pass the verifier (${problems[0]}). Solve again.`);
  const outage = worst && outageIn(worst);
  const [bill, map, failure] = await Promise.all([
    convert(instance, "bom", design),
    drawing(instance, design, outage),
    worst && outage ? worstFailure(instance, design, worst, outage) : markup`<p>No demand is routed over an edge.</p>`,
  ]);
  const title = instance.name || "Untitled network";
  const date = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const size = `${counted(design.edges.length, "edge")} among ${counted(topology(instance).nodes.length, "node")}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(styles)}</style>
</head>
<body><main>
<h1>${title}</h1>
<p class="muted">A design of ${size}, made with Hopnet. ${date}.</p>
${outcome(instance, design, state)}
${map}
<section class="together"><h2>Assumptions</h2><table class="assumptions">
${assumptionsOf(instance).map(([name, lines]) => markup`<tr><th scope="row">${name}</th><td>${lines.map((line) => markup`<p>${line}</p>`)}</td></tr>\n`)}
</table></section>
<section class="together"><h2>Worst failure</h2>${failure}</section>
<section><h2>Bill of materials</h2>
<p class="muted lead">Costs are in the network's own unit. Totals are added up before rounding.${
    topology(instance).nodes.some(({ lat }) => lat !== undefined) && " Distances are great circles, not cable routes."
  }</p>
<div class="scrolls">${billTable(instance, design, bill)}</div>
</section>
</main></body>
</html>
`.text;
}

function outcome(instance: Instance, design: Design, state: Run["state"]): Markup {
  const { objective, lowerBound, status, costs, method, seconds, skipped } = design;
  const { tone, headline, detail } = verdict(instance, design);
  const entry = (name: string, value: string) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`;
  const parts = costs && costs.routing + costs.penalty > 0 ? costs : undefined;
  const ending = { running: "was still running after", stopped: "was stopped after", failed: "broke off after" };
  return markup`<dl class="figures">
${entry("Cost", figure(objective))}${entry("Lower bound", figure(lowerBound))}
${parts && Object.entries({ Building: parts.build, Routing: parts.routing, Penalties: parts.penalty }).map(([name, value]) => value > 0 && entry(name, figure(value)))}
</dl>
<p><strong class="${tone}">${headline}.</strong> ${detail}${status === "relaxed" && " The bound holds only for designs that meet every limit."}</p>
${skipped.length > 0 && markup`<p class="warn">It leaves ${counted(skipped.length, "demand")} unserved, as the bill lists.</p>`}
<p class="muted">Method ${method} ${ending[state as keyof typeof ending] ?? "took"} ${duration(seconds)}. A separate verifier checked the design and its cost.</p>`;
}

/** The whole design in light colours, whatever is on screen. */
async function drawing(instance: Instance, design: Design, outage: Outage | undefined): Promise<Markup> {
  const down = outage && edgesDown(instance, outage);
  const marks: Marks = {
    bought: design.edges,
    names: true,
    lit: design.edges.filter((edge) => down?.has(edge)),
    ringed: nodeIndices(instance, outage?.nodes ?? []),
    arcs: design.skipped.length <= FEW_ARCS ? design.skipped : [],
  };
  const legend = {
    ...plainLegend(instance, marks),
    bought: design.edges.length > 0 && "To build",
    lit: Boolean(marks.lit?.length) && "Down in the worst failure",
    ring: Boolean(marks.ringed?.length) && "The node that fails",
    arc: Boolean(marks.arcs?.length) && "Skipped demand",
  };
  const projection = projectionFor(instance);
  const view = { ...MAP, projection, camera: fitting(instance, MAP.width, MAP.height, projection) };
  const picture = await drawFigure({ instance, view, marks, legend, scheme: "light" });
  const source = picture.coastlines
    ? "Coastlines and borders from Natural Earth."
    : "The coastlines could not be loaded.";
  return markup`<figure><div class="frame">${new Markup(toSVG(picture, projection ? "Map of the design" : "Drawing of the design"))}</div>
${projection && markup`<figcaption>${projection.name} projection. ${source}</figcaption>`}</figure>`;
}

async function worstFailure(instance: Instance, design: Design, worst: Failure, outage: Outage): Promise<Markup> {
  const after = await verify(instance, design, during(outage));
  const fates = fatesOf(instance, design, after, outage);
  const { tone, headline, detail } = damageInWords(instance, fates, outage);
  const lost = fates.filter(({ fate }) => fate === "cut off").map(({ index }) => demandName(instance, index));
  const route = after.routes[worst.demand];
  const needs = route && measure(instance, worst.demand, route, true);
  const several = instance.demands.some((_, demand) => limitsOf(instance, demand).k > 2);
  return markup`<p><strong class="${tone}">${headline}.</strong> ${detail}</p>
${lost.length > 0 && markup`<p>Cut off: ${listed(lost, 12)}.</p>`}
${needs ? markup`<p>Hit hardest is ${demandName(instance, worst.demand)}, which then takes ${needs.hops}. ${needs.delay && `${needs.delay}.`}</p>` : false}
${several && markup`<p class="muted">Among sets of several failures this is the worst found, and a worse one may exist.</p>`}`;
}
