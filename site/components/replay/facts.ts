// The tables that stand beside the drawing at the steps that have no tree.

import { html, nothing } from "lit";
import { demandName, nodeName } from "../model/instance.ts";
import { counted, figure } from "../model/words.ts";
import type { Replay } from "./steps.ts";

type Cell = string | number | undefined;

const MAX_ROWS = 10;

function table(head: string[], rows: Cell[][], note = "") {
  const text = (cell: Cell) => (typeof cell === "number" ? figure(cell) : (cell ?? "–"));
  return html`<table class="figures">
      <tr>${head.map((name) => html`<th>${name}</th>`)}</tr>
      ${rows.slice(0, MAX_ROWS).map((row) => html`<tr>${row.map((cell) => html`<td>${text(cell)}</td>`)}</tr>`)}
    </table>
    <p class="caption">${rows.length > MAX_ROWS ? `And ${rows.length - MAX_ROWS} more. ` : ""}${note}</p>`;
}

const scaleNote = "The paper's bounds are O(·) terms taken with constant 1: a scale, not a guarantee.";

export function factsAt({ instance, result, steps }: Replay, index: number) {
  const { kind, depth, router, candidates, demands, shares } = steps[index];
  const { paper } = result;
  if (kind === "lp-round" || (kind === "lp" && !depth)) {
    const rounds = steps.slice(0, index + 1).filter((step) => step.kind === "lp-round");
    const rows = rounds
      .slice(-MAX_ROWS)
      .map(({ round = 0, paths = 0, cuts = 0, value = 0 }) => [round, paths, cuts, value]);
    return rows.length > 0 ? table(["Round", "Paths", "Cuts", "Bound"], rows) : nothing;
  }
  if (router) {
    const rows = [
      ["Exclusion", router.exclusion, router.exclusionBound],
      ["Dilation, in hops", router.dilation, router.dilationBound],
      ["Congestion σ", router.congestion, router.congestionBound],
    ];
    return table(["Router", "Measured", "Paper's bound"], rows, scaleNote);
  }
  if (candidates) {
    const roots = kind === "junction";
    const best = candidates.toSorted((a, b) => a.value - b.value);
    const rows = best.map(({ at, served, value }) => [roots ? nodeName(instance, at) : at, served, value]);
    return table(roots ? ["Junction", "Pairs", "Density"] : ["Threshold", "Served", "Cost"], rows);
  }
  if (kind === "done" && paper) {
    const rows = [
      ["Cost ÷ LP", paper.costFactor || undefined, paper.costBound],
      ["Hops ÷ limit", paper.hopFactor || undefined, paper.hopBound || undefined],
    ];
    const bought = `It bought ${paper.supportBought} of the ${paper.support} edges in the LPs that it rounded.`;
    const omitted = result.trace?.omitted;
    const notes = [bought, ...(paper.notes ?? []), scaleNote];
    if (omitted) notes.push(`The replay leaves out ${counted(omitted, "minor step")}.`);
    return table(["Factor", "Measured", "Paper's bound"], rows, notes.join(" "));
  }
  if (kind === "class" && shares) {
    const rows = shares.index.map((demand, i) => [demandName(instance, demand), shares.value[i]]);
    return table(["Demands", "Units"], rows);
  }
  return demands?.length
    ? table(
        ["Demands"],
        demands.map((demand) => [demandName(instance, demand)]),
      )
    : nothing;
}
