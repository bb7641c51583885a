// The JSON of the Go package solver/network, and the options of the JavaScript API.

import type { PaperOptions, PaperReport, Phase, Trace } from "./paper-types.ts";

export type * from "./paper-types.ts";

/** What a design pays for: edges and penalties, or those and each demand's amount × route length. */
export type Objective = "build" | "buy-at-bulk";

/** `auto` finds the best design it can, `paper` runs the paper's algorithm, `lp` solves its relaxation. */
export type Method = "auto" | "paper" | "lp";

/** A node's id as it may be written. `1` and `"1"` are one node; Hopnet always gives back strings. */
export type NodeId = string | number;

/** `built` is in every design at no cost, `required` in every design at its cost, and `forbidden` in none. */
export type EdgeStatus = "built" | "required" | "forbidden";

/** What may fail, beside the risk groups. Under `nodes` a node may fail as well, taking its edges with it. */
export type Failures = "edges" | "nodes";

/** `reroute` asks for some short path after any k − 1 failures, `disjoint` for k of which no failure breaks two. */
export type Protection = "reroute" | "disjoint";

/** Candidate edges and the demands to serve. The keys from `hops` to `protection` are defaults for the demands. */
export interface Instance<Id extends NodeId = string> {
  /** 2 where a planning key is used. It may be left out; an instance that says 1 has its planning keys ignored. */
  version?: number;
  name?: string;
  objective?: Objective;
  hops?: number;
  k?: number;
  backupHops?: number;
  maxDelay?: number;
  backupDelay?: number;
  protection?: Protection;
  failures?: Failures;
  nodes?: Node<Id>[];
  edges: Edge<Id>[];
  demands: Demand<Id>[];
}

/** A place. Its position constrains nothing: x grows to the right and y upwards. */
export interface Node<Id extends NodeId = string> {
  id: Id;
  label?: string;
  x?: number;
  y?: number;
  /** Degrees, in WGS 84. */
  lat?: number;
  lon?: number;
}

/** An undirected candidate link. Unless it is built, it needs a `cost`, or `cables` in place of `cost` and `length`. */
export interface Edge<Id extends NodeId = string> {
  source: Id;
  target: Id;
  cost?: number;
  length?: number;
  cables?: Cable[];
  /** Without one, the solver chooses. */
  status?: EdgeStatus;
  /** Its latency, in the unit of `maxDelay`. */
  delay?: number;
  /** The names of the shared-risk groups that it belongs to. A group fails as one. */
  risks?: string[];
}

/** One way to equip an edge. It has a `length` or a `capacity`, not both. */
export interface Cable {
  cost: number;
  length?: number;
  capacity?: number;
}

/** Asks for a short path from any node of `source` to any node of `target`. */
export interface Demand<Id extends NodeId = string> {
  source: Id | Id[];
  target: Id | Id[];
  amount?: number;
  /** The most edges its path may have. */
  hops?: number;
  /** It must survive any k − 1 failures. */
  k?: number;
  /** The hop limit after failures. It is never below `hops`. */
  backupHops?: number;
  /** The most total delay that its path may have. */
  maxDelay?: number;
  /** The delay limit after failures. It is never below `maxDelay`. */
  backupDelay?: number;
  protection?: Protection;
  /** The price of leaving it unserved. Without one it must be served. */
  penalty?: number;
}

/** What a result holds, and how much of it is proven. */
export type Status = "optimal" | "feasible" | "relaxed" | "fractional" | "infeasible" | "unknown";

/** The outcome of a solve. Indices refer to the instance's `edges` and `demands`. */
export interface Result {
  version: number;
  method?: Method;
  status: Status;
  /** Absent where there is no design or LP value. */
  objective?: number;
  /** No design that meets every limit costs less. */
  lowerBound: number;
  /** (objective − lowerBound) / objective. Absent for a `relaxed` design, which the bound does not judge. */
  gap?: number;
  /** The value of the paper's relaxation, where it was solved to the end. */
  lpBound?: number;
  costs?: Costs;
  edges: number[];
  skipped: number[];
  /** Per demand, the edges of its path. */
  routes: (number[] | null)[];
  /** Per demand, the k paths of a served `disjoint` one. Absent where there is no such demand. */
  paths?: (number[][] | null)[];
  cables?: CableChoice[];
  /** The largest hops needed / hops allowed, over demands and failures; 0 with no limits. */
  hopStretch: number;
  /** The LP's value of each edge. */
  x?: number[];
  reason?: Reason;
  paper?: PaperReport;
  trace?: Trace;
  /** What method `paper` is doing. Only its progress reports have this, until it has its design. */
  phase?: Phase;
  notes?: string[];
  seconds: number;
}

/** The three parts of a design's objective. */
export interface Costs {
  build: number;
  routing: number;
  penalty: number;
}

/** The cable used on a bought edge. For a capacity, how many carry the traffic and what they really cost. */
export interface CableChoice {
  edge: number;
  cable: number;
  count?: number;
  price?: number;
}

/**
 * Why no design exists: `demand` has no short path once the edges `failed`, the `failedNodes` and the `failedRisks`
 * are down. Where it is `disjoint` and nothing is listed, it lacks k disjoint short paths.
 */
export interface Reason {
  demand: number;
  failed: number[];
  failedNodes?: string[];
  failedRisks?: string[];
  /** The least hop limit that would serve it under its delay limits, if any would. */
  leastHops?: number;
  /** The least delay limit that would serve it under its hop limits, if any would. */
  leastDelay?: number;
  message: string;
}

/** The verifier's account of a design. */
export interface Report {
  /** True where the design serves every demand as its result claims, at the claimed cost. */
  valid: boolean;
  problems: string[];
  objective: number;
  costs: Costs;
  hopStretch: number;
  /** Per demand, its path in order from source to target. */
  routes: (number[] | null)[];
  /** Per demand, the k paths of a served `disjoint` one, or those of them that survive the failures. */
  paths?: (number[][] | null)[];
  /** The demands that failed nodes have left with no source or no target. They have no route, and are no problem. */
  excused?: number[];
  /** Per edge of the instance, the sum of the amounts routed over it. */
  traffic: number[];
  /** The failure that hurts most. */
  worst?: Failure;
}

/** A set of failures and the demand it hurts most, with that demand's route. `hops` is absent where it is cut off. */
export interface Failure {
  edges: number[];
  nodes?: string[];
  risks?: string[];
  demand: number;
  hops?: number;
  delay?: number;
}

export interface SolveOptions {
  /** Default `auto`. */
  method?: Method;
  /** In seconds. Default 10. */
  timeLimit?: number;
  /** The same build, input and seed give the same design whenever the time limit is not reached. */
  seed?: number;
  /** Record the algorithm's steps in the result. */
  trace?: boolean;
  paper?: PaperOptions;
  /** Aborting resolves the solve with the best result so far. */
  signal?: AbortSignal;
  /** Gets each better design or bound. */
  onProgress?: (result: Result) => void;
}

export interface VerifyOptions {
  /** Report routes and traffic while these edges are down. */
  failed?: number[];
  /** And these nodes, with their edges. */
  failedNodes?: NodeId[];
  /** And these risk groups. */
  failedRisks?: string[];
}

export type ExportFormat = "json" | "csv" | "graphml" | "dot" | "lp" | "mps" | "geojson" | "bom";

export type GeneratorKind = "grid" | "geometric" | "ring" | "complete";

/** Shapes a generated instance. What is left out takes a default that suits the kind. */
export interface GenerateOptions {
  /** Default 1. */
  seed?: number;
  /** How many nodes, candidate edges and demands. */
  nodes?: number;
  edges?: number;
  demands?: number;
  /** Start every demand at one central node. */
  rooted?: boolean;
  /** Make each end of a demand a set of this many nearby nodes. */
  setSize?: number;
  /** The share of the demands, from 0 to 1, that may be skipped at a price. */
  penalties?: number;
  /** By default one more than the least feasible limit, and none under buy-at-bulk. */
  hops?: number;
  noHopLimit?: boolean;
  /** By default 2 with node failures, disjoint paths or risks, and otherwise 1. */
  k?: number;
  backupHops?: number;
  /** Give each edge a delay that follows its distance. Either delay limit implies it. */
  delays?: boolean;
  /** By default a little more than the least feasible limit. */
  maxDelay?: number;
  backupDelay?: number;
  /** The shares of the edges with each status, at most 1 together. */
  built?: number;
  required?: number;
  forbidden?: number;
  /** The share of the nodes, from 0 to 1, at which some edges leave through one duct, a risk group. */
  risks?: number;
  failures?: Failures;
  protection?: Protection;
  objective?: Objective;
}
