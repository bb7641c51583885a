// What the verifier says of the edges that a run held along the way. The trace itself says only what was bought.

import type { Demand, Instance, Result, verify } from "../../api/index.ts";
import { limitsOf, members, topology } from "../model/instance.ts";
import { frameAt } from "./frame.ts";
import { lineage, type Replay } from "./steps.ts";

/** A demand whose shortest route, once the edges `failed` are down, has more hops than its limit. */
export interface Breach {
  demand: number;
  failed: number[];
  route: number[];
  limit: number;
}

/** Per step, what the edges held after it achieve within the hop limits. */
export interface Service {
  /** They serve every demand that the run does not skip. */
  all: boolean[];
  /** They do what the rounding under way is for. Set from its router to its last tree. */
  goal: boolean[];
}

/** The API's function is passed in, since it works only in a built script. */
type Verify = typeof verify;

/** Reports on some demands in the network of these edges alone, which the report numbers by their place in the list. */
function report(check: Verify, instance: Instance, held: number[], demands: Demand[], failed?: number[]) {
  const nodes = topology(instance).nodes.map(({ id }) => ({ id }));
  const edges = held.map((edge) => instance.edges[edge]).map(({ source, target }) => ({ source, target, cost: 0 }));
  const design = { status: "feasible", edges: [...held.keys()] } as Result;
  return check({ nodes, edges, demands }, design, { failed });
}

/** A demand with its hop limits written out, and nothing that method `paper` does not cover. */
function plain(instance: Instance, index: number): Demand {
  const { source, target } = instance.demands[index];
  const { k, hops, backupHops } = limitsOf(instance, index);
  return { source, target, k, ...(hops < Infinity && { hops, backupHops }) };
}

const unskipped = ({ instance, result }: Replay) =>
  [...instance.demands.keys()].filter((demand) => !result.skipped.includes(demand));

/** Finds where a `relaxed` design stretches a hop limit most. */
export async function findBreach(replay: Replay, check: Verify): Promise<Breach | undefined> {
  const { instance, result } = replay;
  if (result.status !== "relaxed") return undefined;
  const served = unskipped(replay);
  const demands = served.map((demand) => plain(instance, demand));
  const named = (edges: number[] | null) => (edges ?? []).map((i) => result.edges[i]);
  const { routes, worst } = await report(check, instance, result.edges, demands);
  const cases = served.map(
    (demand, i): Breach => ({ demand, failed: [], route: named(routes[i]), limit: demands[i].hops ?? Infinity }),
  );
  // The verifier also tries a failure on demands that are promised no backup.
  const { k = 1, backupHops = Infinity } = demands[worst?.demand ?? -1] ?? {};
  if (worst && k > 1) {
    const { routes } = await report(check, instance, result.edges, demands, worst.edges);
    const route = named(routes[worst.demand]);
    cases.push({ demand: served[worst.demand], failed: named(worst.edges), route, limit: backupHops });
  }
  const stretch = ({ route, limit }: Breach) => route.length / limit;
  return cases.filter((breach) => stretch(breach) > 1).sort((a, b) => stretch(b) - stretch(a))[0];
}

/** What the rounding that starts with the router at this step is for. */
function goalOf({ instance, steps }: Replay, at: number): Demand[] {
  const chain = lineage(steps, at);
  const k = chain.find(({ kind }) => kind === "augment")?.k ?? 1;
  const { root, hops } = chain.find(({ kind }) => kind === "junction") ?? {};
  const part = steps.findLast(({ kind }, i) => i < at && (kind === "lp" || kind === "group"));
  const demands = (part?.demands ?? []).map((demand) => ({ ...plain(instance, demand), k }));
  if (root === undefined) return demands;
  const source = String(topology(instance).nodes[root].id);
  return demands
    .flatMap((pair) => [...members(pair.source), ...members(pair.target)])
    .flatMap((target) => (target === source ? [] : { source, target, k, hops }));
}

/** Asks only where an answer could have changed, and gives up once it is no longer `wanted`. */
export async function findService(replay: Replay, check: Verify, wanted: () => boolean): Promise<Service> {
  const { instance, steps } = replay;
  const everything = unskipped(replay).map((demand) => plain(instance, demand));
  const all: boolean[] = [];
  const goal: boolean[] = [];
  let aim: Demand[] = [];
  for (const [at, { kind, bought, dropped }] of steps.entries()) {
    if (!wanted() || replay.result.method === "lp") break;
    const serves = async (demands: Demand[]) => {
      const held = frameAt(instance, steps, at).bought;
      return held.length > 0 && (await report(check, instance, held, demands)).valid;
    };
    all[at] = dropped || (bought && !all[at - 1]) ? await serves(everything) : Boolean(all[at - 1]);
    if (kind === "router") {
      aim = goalOf(replay, at);
      goal[at] = await serves(aim);
    } else {
      goal[at] = kind === "tree" && (goal[at - 1] || (Boolean(bought) && (await serves(aim))));
    }
  }
  return { all, goal };
}
