// The JSON of solver/network's paper.go and trace.go: method `paper`'s options, report and trace.

/** Overrides the constants of method `paper`. Each is explained in docs/paper.md. */
export interface PaperOptions {
  /** ε, the largest share of a router's trees that may exclude a node. */
  epsilon?: number;
  /** τ, the number of trees that one rounding samples. */
  rounds?: number;
  /** H, the most hops in the path of one tree edge. */
  hopBudget?: number;
  /** The number of trees in a router. */
  trees?: number;
  /** η, the rate of the router's multiplicative weights. */
  eta?: number;
  /** f, the flow that a tree must carry for a rounding to connect it. */
  flow?: number;
  /** φ, the success rate that τ assumes of tree rounding. */
  phi?: number;
  /** How often tree rounding rounds each scaled subtree. */
  repeats?: number;
  /** The LP value above which an augmentation buys an edge outright. */
  large?: number;
  /** h′, the most hops between a junction's root and a terminal. */
  junctionHops?: number;
  /** Buy-at-bulk treats each demand as several of one amount, instead of serving each class of amounts on its own. */
  unitDemands?: boolean;
}

/** A stage of method `paper`. A run may pass through one several times. */
export type Phase = "lp" | "router" | "rounding" | "augmentation" | "junctions";

export type PaperAlgorithm =
  "steiner-forest" | "set-connectivity" | "buy-at-bulk" | "buy-at-bulk-sets" | "single-source" | "junctions";

/** What a run measured, beside the theorems' bounds with constant 1, which show a scale and guarantee nothing. */
export interface PaperReport {
  algorithm: PaperAlgorithm;
  /** Demands whose LP penalty variable passed this were left out of the rounding. */
  threshold?: number;
  /** The design's objective over the LP's value. */
  costFactor: number;
  costBound: number;
  /** The worst hop stretch over demands and failures. */
  hopFactor: number;
  hopBound: number;
  /** How many edges the LPs that were rounded use, and how many of those were bought. */
  support: number;
  supportBought: number;
  /** How many trees were sampled, and how many of those beyond the planned τ. */
  rounds: number;
  extraRounds: number;
  routers: RouterReport[];
  /** Says in words where H or h′ was too large to limit anything. */
  notes?: string[];
}

/** One distribution over trees. */
export interface RouterReport {
  trees: number;
  hopBudget: number;
  height: number;
  /** No path of the support can have more hops than `hopBudget`. */
  unlimited?: boolean;
  /** The largest share of the trees that exclude one node, the inner nodes of severed edges included. */
  exclusion: number;
  exclusionBound: number;
  /** The most hops that any tree path maps to. */
  dilation: number;
  dilationBound: number;
  /** σ, the largest mean load of an edge over its capacity. */
  congestion: number;
  congestionBound: number;
}

/**
 * The steps of a run. Nodes are numbered in order of first appearance in the instance's `nodes` and then
 * its `edges`. The design at step i is what steps 0 … i have `bought` and not `dropped`.
 */
export interface Trace {
  version: number;
  steps: Step[];
  /** How many steps were left out to bound the size. */
  omitted?: number;
}

export type StepKind =
  | "lp-round"
  | "lp"
  | "threshold"
  | "group"
  | "class"
  | "bucket"
  | "cleanup"
  | "router"
  | "tree"
  | "rounded"
  | "minimal"
  | "augment"
  | "junction"
  | "done";

/** One event of a run. `kind` says which fields it has (see docs/paper.md); an absent number is 0. */
export interface Step {
  kind: StepKind;
  /** A step belongs to the nearest earlier step of smaller depth. */
  depth?: number;
  bought?: number[];
  dropped?: number[];
  /** What the design's edges cost after this step. */
  cost?: number;
  value?: number;
  round?: number;
  rounds?: number;
  cuts?: number;
  paths?: number;
  k?: number;
  hops?: number;
  sigma?: number;
  root?: number;
  algorithm?: PaperAlgorithm;
  demands?: number[];
  skipped?: number[];
  edges?: number[];
  /** By edge. */
  x?: Sparse;
  /** By demand. */
  shares?: Sparse;
  router?: RouterReport;
  tree?: Tree;
  candidates?: Candidate[];
}

/** The nonzero entries of a vector, by ascending index. */
export interface Sparse {
  index: number[];
  value: number[];
}

/** A partial tree embedding of the LP's support. It may be a forest. */
export interface Tree {
  roots: number[];
  /** Each tree edge comes after the one above it. */
  edges: TreeEdge[];
  /** The nodes of the support that the tree leaves out. */
  excluded?: number[];
  /** Under buy-at-bulk, the long edges that lose an inner node of their subdivision. */
  severed?: number[];
}

export interface TreeEdge {
  node: number;
  parent: number;
  /** The sum of x over the graph's edges that cross the same cut of the tree. */
  y: number;
  /** The graph's edges that this one stands for, from `node` to `parent`. */
  path: number[];
  bought?: boolean;
}

/** One of the choices that a step compared: a threshold or a root, `at`, with its objective or density. */
export interface Candidate {
  at: number;
  value: number;
  served: number;
}
