// The benchmark's instances, as arguments of generate().

const bulk = "buy-at-bulk";

/** One of each kind of problem, at a size where a proof is in reach. */
export const families = {
  forest: ["geometric", { nodes: 40, edges: 110, demands: 14 }],
  "forest-grid": ["grid", { nodes: 49, demands: 12 }],
  "forest-no-limit": ["geometric", { nodes: 40, edges: 100, demands: 12, noHopLimit: true }],
  tree: ["geometric", { nodes: 60, edges: 200, demands: 25, rooted: true }],
  spanning: ["complete", { nodes: 18, demands: 17, rooted: true, hops: 3 }],
  sets: ["geometric", { nodes: 50, edges: 140, demands: 12, setSize: 3 }],
  prize: ["geometric", { nodes: 40, edges: 110, demands: 16, penalties: 1 }],
  bulk: ["geometric", { nodes: 40, edges: 100, demands: 25, objective: bulk }],
  "bulk-rooted": ["geometric", { nodes: 80, edges: 220, demands: 40, rooted: true, objective: bulk }],
  fault: ["ring", { nodes: 16, edges: 32, demands: 6, k: 2 }],
  "fault-rooted": ["geometric", { nodes: 25, edges: 60, demands: 7, rooted: true, k: 2 }],
  fault3: ["geometric", { nodes: 14, edges: 36, demands: 3, k: 3 }],
};

const size = { nodes: 1000, edges: 5000, demands: 200 };

/** Instances too large to prove, where a design, a bound, the time limit and memory are what count. */
export const large = {
  "large-hops": ["geometric", size],
  "large-bulk": ["geometric", { ...size, objective: bulk }],
  "large-fault": ["geometric", { ...size, k: 2 }],
  "large-delay": ["geometric", { ...size, delays: true }],
  "large-status": ["geometric", { ...size, built: 0.1, required: 0.02, forbidden: 0.05 }],
  "large-nodes": ["geometric", { ...size, failures: "nodes" }],
  "large-risks": ["geometric", { ...size, risks: 0.3 }],
  "large-disjoint": ["geometric", { ...size, protection: "disjoint" }],
};

/** Yields each recipe whose name matches, once per seed. */
export function* select(recipes, { only, seeds }) {
  for (const [family, [kind, options]] of Object.entries(recipes)) {
    for (let seed = 1; seed <= seeds; seed++) {
      const name = `${family}-${seed}`;
      if (only.test(name)) yield { name, kind, options: { ...options, seed } };
    }
  }
}
