// The attribute `highlight`: a list such as "node:Hub edge:3 demand:0".

import type { Instance } from "../api/index.ts";
import { countOf, type Item, topology } from "../components/model/instance.ts";

/** An id may hold spaces and commas, so an entry ends only where the next begins. */
const BETWEEN = /[\s,]+(?=(?:node|edge|demand):)/;

/** Throws an Error that names the entry at fault. */
export function readHighlight(element: Element, instance: Instance): Item[] {
  const entries = element.getAttribute("highlight")?.trim().split(BETWEEN).filter(Boolean) ?? [];
  return entries.map((entry) => {
    const [, kind, name] = (/^(node|edge|demand):(.*)$/s.exec(entry) ?? []) as [unknown, Item["kind"]?, string?];
    const refuse = (why: string) => new Error(`The attribute highlight cannot hold "${entry}". ${why}`);
    if (!kind || !name) throw refuse('Write a list such as "node:Hub edge:3 demand:0".');
    if (kind === "node") {
      const index = topology(instance).indexOf.get(name);
      if (index === undefined) throw refuse("No node has that id.");
      return { kind, index };
    }
    const count = countOf(instance, kind);
    if (!/^\d+$/.test(name) || Number(name) >= count) throw refuse(`Its ${count} ${kind}s are numbered from 0.`);
    return { kind, index: Number(name) };
  });
}
