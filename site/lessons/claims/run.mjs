// Solves what a lesson's <hop-net> shows, reading its attributes with the element's own code.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { edgesAlong, instanceOf } from "../../build/figures.mjs";
import { dist, importSource } from "../../test/harness.mjs";

const { solve, verify } = await import(pathToFileURL(join(dist, "hopnet.js")));
const { readSettings, withLimits } = await importSource("site/embed/attributes.ts");
const { frameAt } = await importSource("site/components/replay/frame.ts");

const solved = new Map();

export const sum = (values) => values.reduce((a, b) => a + b, 0);

/**
 * Returns the embed's result, with its instance and ways to ask about both. `changes` replaces attributes, but for
 * `edit`, which maps the instance to another, and `paper`, which replaces the constants.
 */
export async function runOf(embed, { edit = (instance) => instance, paper, ...changes } = {}) {
  const element = {
    getAttribute: (name) => (name in changes ? String(changes[name]) : (embed.getAttribute(name) ?? null)),
  };
  const instance = edit(withLimits(element, instanceOf(element)));
  const settings = { ...readSettings(element), timeLimit: 120, trace: true, ...(paper && { paper }) };
  if (embed.getAttribute("views")?.startsWith("replay") && settings.method === "auto" && !changes.method)
    settings.method = "paper";
  return solveOnce(instance, settings);
}

export async function solveOnce(instance, settings) {
  const key = JSON.stringify([instance, settings]);
  if (!solved.has(key)) solved.set(key, solve(instance, settings));
  return described(instance, await solved.get(key), settings);
}

/** Edges are written as walks with spaces between them: "a-b-c d-e". */
function described(instance, result, settings) {
  const edgesOf = (walks) =>
    Array.isArray(walks) ? walks : [...new Set(walks.split(" ").flatMap((walk) => edgesAlong(instance, walk)))];
  const steps = (kind) => result.trace.steps.filter((step) => step.kind === kind);
  const step = (address) => steps(address.split(":")[0])[(address.split(":")[1] ?? 1) - 1];
  const names = (nodes) =>
    nodes
      .map((node) => instance.nodes[node].id)
      .sort()
      .join(" ");
  const sorted = (edges) => edges.toSorted().join();
  const check = (walks, failed) =>
    verify(
      instance,
      { status: "feasible", edges: edgesOf(walks), skipped: [] },
      { failed: failed ? edgesOf(failed) : [] },
    );
  return {
    ...result,
    instance,
    settings,
    n: instance.nodes.length,
    m: instance.edges.length,
    r: instance.demands.length,
    h: instance.hops,
    edgesOf,
    steps,
    /** The step that the attribute `step` names. */
    step,
    /** The design just after that step. */
    heldAt: (address) => frameAt(instance, result.trace.steps, result.trace.steps.indexOf(step(address))).bought,
    /** The edge of that step's tree between two nodes, written as `names` does. */
    treeEdge: (address, ends) => step(address).tree.edges.find(({ node, parent }) => names([node, parent]) === ends),
    cost: (walks) => sum(edgesOf(walks).map((edge) => instance.edges[edge].cost)),
    /** Whether these edges are the design, or those of another list. */
    is: (walks, edges = result.edges) => sorted(edgesOf(walks)) === sorted(edges),
    has: (walks, edges = result.edges) => edgesOf(walks).every((edge) => edges.includes(edge)),
    /** The value that all these edges have in the LP, or NaN if they differ. */
    xOn(walks) {
      const values = edgesOf(walks).map((edge) => result.x[edge]);
      return values.every((x) => Math.abs(x - values[0]) < 1e-6) ? values[0] : Number.NaN;
    },
    /** The ids of nodes that a trace numbers, with spaces between. */
    names,
    pairs: (demands) => demands.map((i) => `${instance.demands[i].source}-${instance.demands[i].target}`),
    /** The most hops from a node to any other that these edges touch. */
    radius(id, walks) {
      const edges = edgesOf(walks).map((edge) => [instance.edges[edge].source, instance.edges[edge].target]);
      let reached = [id];
      for (let hops = 0; hops < instance.nodes.length; hops++) {
        if (edges.flat().every((end) => reached.includes(end))) return hops;
        reached = [...new Set(edges.filter((ends) => ends.some((end) => reached.includes(end))).flat())];
      }
      return Number.POSITIVE_INFINITY;
    },
    /** Solves again with these edges `required` or `forbidden`. */
    having(status, walks) {
      const edges = instance.edges.map((edge, i) => (edgesOf(walks).includes(i) ? { ...edge, status } : edge));
      return solveOnce({ ...instance, version: 2, edges }, settings);
    },
    /** The edges that are bought if each demand is solved as though it were the only one. */
    async separately() {
      const runs = await Promise.all(
        instance.demands.map((demand) => solveOnce({ ...instance, demands: [demand] }, settings)),
      );
      return [...new Set(runs.flatMap((run) => run.edges))];
    },
    /** The verifier's report on a design, with its routes while the edges `failed` are down. */
    check,
    /** The objective of a design that serves every demand, and NaN for any other. */
    async price(walks) {
      const { valid, objective } = await check(walks);
      return valid ? objective : Number.NaN;
    },
  };
}
