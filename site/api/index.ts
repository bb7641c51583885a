// The public JavaScript API, built into dist/hopnet.js. Every call runs in a worker.

import { toJSON, toNamedPayload, toPayload } from "./encode.ts";
import type { FileData, NamedFile, Parsed, ParseOptions } from "./parse-types.ts";
import { run } from "./pool.ts";
import type {
  ExportFormat,
  GenerateOptions,
  GeneratorKind,
  Instance,
  NodeId,
  Report,
  Result,
  SolveOptions,
  VerifyOptions,
} from "./types.ts";

export type * from "./parse-types.ts";
export type * from "./types.ts";

/**
 * Reads a network in any supported format, from one file or from several. Rejects with an Error that names the place
 * of a fault, which is a MappingError once tables were found.
 */
export async function parse(data: FileData | NamedFile[], options: ParseOptions = {}): Promise<Parsed> {
  const { nodes, demandData, ...rest } = options;
  const [first, ...others] = Array.isArray(data)
    ? await Promise.all(data.map((file, i) => toNamedPayload(file, `data[${i}]`)))
    : [["", await toPayload(data, "data")]];
  if (!first) throw new TypeError("data is an empty list; give at least one file");
  const args = [toJSON({ ...rest, filename: rest.filename ?? first[0] }, "options"), first[1]];
  for (const file of others) args.push("network", ...file);
  if (nodes != null) args.push("nodes", ...(await toNamedPayload(nodes, "options.nodes")));
  if (demandData != null) args.push("demands", "", await toPayload(demandData, "options.demandData"));
  const { error, ...answer } = JSON.parse(await run({ op: "parse", args }));
  if (error) throw Object.assign(new Error(error), answer);
  return answer;
}

/** Designs a network. Aborting `options.signal` resolves with the best result so far. */
export async function solve(instance: Instance<NodeId>, options: SolveOptions = {}): Promise<Result> {
  const { signal, onProgress, timeLimit, ...rest } = options;
  if (onProgress != null && typeof onProgress !== "function")
    throw new TypeError("options.onProgress must be a function");
  if (signal != null && typeof signal.aborted !== "boolean") {
    throw new TypeError("options.signal must be an AbortSignal, such as an AbortController's .signal");
  }
  // JSON has no Infinity; the solver caps a limit this large.
  const settings = { ...rest, timeLimit: timeLimit === Infinity ? Number.MAX_VALUE : timeLimit };
  const args = [toJSON(settings, "options"), toJSON(instance, "instance")];
  const demands = instance.demands?.length ?? 0;
  const start = performance.now();
  let best: string | undefined;
  const keep = (json: string) => {
    best = json;
    onProgress?.(JSON.parse(json));
  };
  try {
    // Progress costs a verification and a message each time, so ask only where someone can use it.
    return JSON.parse(
      await run({ op: "solve", args }, { signal, onProgress: signal || onProgress ? keep : undefined }),
    );
  } catch (error) {
    if (!signal?.aborted || error !== signal.reason) throw error;
    const result: Result = best ? JSON.parse(best) : emptyResult(demands, options);
    return { ...result, seconds: (performance.now() - start) / 1000 };
  }
}

/** Checks a result against its instance with code that no solver shares, and reports routes and traffic. */
export async function verify(instance: Instance<NodeId>, result: Result, options: VerifyOptions = {}): Promise<Report> {
  const ids = options?.failedNodes;
  const named = Array.isArray(ids)
    ? { ...options, failedNodes: ids.map((id) => (Number.isFinite(id) ? String(id) : id)) }
    : options;
  const args = [toJSON(named, "options"), toJSON(instance, "instance"), designJSON(result)];
  return JSON.parse(await run({ op: "verify", args }));
}

/** Writes an instance in another format, marking the design of `result` where the format can. */
export async function convert(instance: Instance<NodeId>, to: ExportFormat, result?: Result): Promise<string> {
  const args = [toJSON({ to }, "options"), toJSON(instance, "instance")];
  if (result != null) args.push(designJSON(result));
  return run({ op: "convert", args });
}

/** Makes an instance. The same options give the same instance. */
export async function generate(kind: GeneratorKind, options: GenerateOptions = {}): Promise<Instance> {
  return JSON.parse(await run({ op: "generate", args: [toJSON(options, "options"), String(kind)] }));
}

/** Leaves out the trace, which is large and says nothing about the design. */
function designJSON(result: Result): string {
  return toJSON(result?.trace ? { ...result, trace: undefined } : result, "result");
}

/** The result of a solve that was stopped before it found anything. */
function emptyResult(demands: number, { method = "auto" }: SolveOptions): Result {
  const routes = Array.from({ length: demands }, () => null);
  return {
    version: 1,
    method,
    status: "unknown",
    lowerBound: 0,
    edges: [],
    skipped: [],
    routes,
    hopStretch: 0,
    seconds: 0,
  };
}
