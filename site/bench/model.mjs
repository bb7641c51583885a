// The compact model that a skilled user would give a MIP solver, in CPLEX LP format.
//
// x<e> buys an edge and z<d> skips a demand. Each scenario, a demand and a set of failed edges, sends
// one unit of flow within x. Under a hop limit the flow runs in a layered graph whose states are
// (node, hops so far), cut down to the states that lie on some short path. The relaxation of this model
// equals the path LP. For one source, y<arc> directs each bought edge, which is much stronger.

/** Returns the model's text, and for each scenario its flow variables as [name, edge]. */
export function writeModel(problem, scenarios, integer) {
  const directed = integer && problem.rooted;
  const choices = [
    ...problem.edges.map(({ cost }, e) => [`x${e}`, cost]),
    ...problem.demands.flatMap(({ penalty }, d) => (penalty === undefined ? [] : [[`z${d}`, penalty]])),
  ];
  const model = {
    objective: choices.map(([name, price]) => `+ ${price} ${name}`),
    rows: directed ? problem.edges.map((_, e) => `x${e} - y${2 * e} - y${2 * e + 1} = 0`) : [],
  };
  const flows = scenarios.map((scenario, s) => addFlow(model, problem, scenario, `f${s}`, directed));
  const text = [
    "Minimize",
    ...model.objective,
    "Subject To",
    ...model.rows.map((row, i) => `c${i}: ${row}`),
    integer ? "Binary" : "Bounds",
    ...choices.map(([name]) => (integer ? name : `${name} <= 1`)),
    "End",
  ].join("\n");
  return { text, flows };
}

function addFlow(model, problem, { demand, failed }, prefix, directed) {
  const { sources, targets, amount, penalty } = problem.demands[demand];
  const up = (edge) => !failed.includes(edge);
  const toTarget = problem.paths(targets, sources, up);
  const limit = problem.limit(failed);
  const step = limit < problem.out.length - 1 ? 1 : 0;

  const supply = penalty === undefined ? [] : [`+ z${demand}`];
  const states = new Map([...sources].map((node) => [`${node}_0`, { node, hops: 0, terms: supply }]));
  const loads = new Map();
  const variables = [];
  for (const { node, hops, terms } of states.values()) {
    for (const { arc, edge, to } of problem.out[node]) {
      if (!up(edge) || sources.has(to) || !toTarget.has(to) || hops + 1 + toTarget.get(to).length > limit) continue;
      const name = `${prefix}_${arc}_${hops}`;
      variables.push([name, edge]);
      terms.push(`+ ${name}`);
      if (!targets.has(to)) {
        const next = `${to}_${hops + step}`;
        if (!states.has(next)) states.set(next, { node: to, hops: hops + step, terms: [] });
        states.get(next).terms.push(`- ${name}`);
      }
      const capacity = directed ? `y${arc}` : `x${edge}`;
      loads.set(capacity, `${loads.get(capacity) ?? capacity} - ${name}`);
      if (amount && !failed.length) model.objective.push(`+ ${amount * problem.edges[edge].length} ${name}`);
    }
  }
  model.rows.push(`${supply.join(" ")} = 1`);
  for (const { terms } of states.values()) if (terms !== supply) model.rows.push(`${terms.join(" ")} = 0`);
  for (const load of loads.values()) model.rows.push(`${load} >= 0`);
  return variables;
}
