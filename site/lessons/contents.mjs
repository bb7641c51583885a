// The lessons in order: each one's file, what it covers, and where that is in the paper. A title is its file's <h1>.

export const contents = [
  {
    name: "hop-limit",
    covers: "The problem, why it is hard, and what a bicriteria guarantee promises.",
    paper: "Section 1",
  },
  {
    name: "lp",
    covers: "The path LP and its dual, and how to solve them without listing the paths.",
    paper: "Section 2.1",
  },
  {
    name: "trees",
    covers: "Random trees that stand in for a network, and why they must leave nodes out.",
    paper: "Section 2.2",
  },
  {
    name: "rounding",
    covers: "From the LP's fractions to a design for pairs of nodes, with or without penalties.",
    paper: "Sections 4.1 and 4.2, Theorem 1.2",
  },
  {
    name: "sets",
    covers: "Demands that any node of a set can meet, and a rounding that never sees them.",
    paper: "Sections 2.3 and 4.3, Theorem 1.2",
  },
  {
    name: "buy-at-bulk",
    covers: "Paying for long routes in place of forbidding them, reduced to hop limits.",
    paper: "Section 3, Theorem 1.1",
  },
  {
    name: "failures",
    covers: "Short routes after edges fail, their LP, and how far a failure can stretch a network.",
    paper: "Sections 1 and 5",
  },
  {
    name: "augmentation",
    covers: "One source, protected against one more failure at a time.",
    paper: "Section 5.1, Theorem 1.3",
  },
  {
    name: "junctions",
    covers: "Any pairs, protected against a failure by routing them through shared roots.",
    paper: "Section 5.2, Theorem 1.4",
  },
  {
    name: "disjoint",
    covers: "The stricter kind of protection, which the paper leaves open.",
    paper: "Section 1, Figure 1",
  },
];
