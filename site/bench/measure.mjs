// One run of scale.mjs: takes a job as JSON and prints its measurements as JSON.
const { library, kind, options, limit } = JSON.parse(process.argv[2]);
const { generate, solve, verify } = await import(library);
const instance = await generate(kind, options);

const started = performance.now();
const elapsed = () => (performance.now() - started) / 1000;
let firstDesign;
const result = await solve(instance, {
  timeLimit: limit,
  onProgress({ objective }) {
    if (objective !== undefined) firstDesign ??= elapsed();
  },
});
const seconds = elapsed();
const megabytes = process.resourceUsage().maxRSS / 1024;

const { valid } = await verify(instance, result);
const { objective, lowerBound, gap } = result;
console.log(JSON.stringify({ objective, lowerBound, gap, valid, firstDesign, seconds, megabytes }));
