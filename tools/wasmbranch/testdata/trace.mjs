// Runs each function of the module on standard input as Go's runtime would, with seeded choices and suspensions,
// and prints a line for each with hashes of the data and of the paths taken. generate_test.go describes the imports.

import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";

const RUNS = 12;
const STEPS = 200;
const STACK_TOP = 1024;

const memory = new WebAssembly.Memory({ initial: 1 });
const sp = new WebAssembly.Global({ value: "i32", mutable: true });
const stack = new DataView(memory.buffer);
let hash;
let steps;
let resumePC;
let recoverPC;

/** Mixes a number into the hash, and returns a bit that depends on all so far. */
function note(number) {
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + number + 1;
  return (hash >>> 20) & 1;
}

/** Pops the return address, and returns whether to unwind. */
function leave(unwind) {
  resumePC = stack.getUint16(sp.value, true);
  sp.value += 8;
  note(resumePC);
  return unwind;
}

const host = {
  memory,
  sp,
  visit(segment) {
    note(segment);
    return ++steps > STEPS;
  },
  choose: () => note(0),
  call: () => leave(note(0)),
  onRecover(pc) {
    recoverPC = pc;
  },
  "runtime.deferreturn": () => leave(note(0)),
  "runtime.morestack": () => leave(1),
  "runtime.sigpanic"() {
    leave(1);
    resumePC = recoverPC;
    return 1;
  },
};

const { instance } = await WebAssembly.instantiate(await buffer(process.stdin), { host });
const dataHash = createHash("sha256").update(stack).digest().readInt32LE();
for (const run of Object.values(instance.exports)) {
  const hashes = Array.from({ length: RUNS }, (_, seed) => {
    [hash, steps, resumePC, recoverPC, sp.value] = [dataHash ^ seed, 0, 0, undefined, STACK_TOP];
    while (resumePC !== undefined && run(resumePC)) note(0);
    return hash;
  });
  console.log(hashes.join(" "));
}
