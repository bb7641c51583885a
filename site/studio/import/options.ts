// The choices of an import that concern no single column: candidate links, and where costs and delays come from.

import { css, html, nothing } from "lit";
import { counted } from "../../components/model/words.ts";
import type { Draft, Reading } from "./reading.ts";
import { withRule } from "./roles.ts";
import { select } from "./tables.ts";

type Options = Draft["options"];

/** What each rule for candidate links starts from when it is picked. */
export const linkRules: Record<string, string> = { "": "", all: "all", nearest: "nearest:6", within: "within:100" };

export const optionStyles = css`
  .options { display: grid; grid-template-columns: repeat(auto-fit, minmax(260px, 1fr)); gap: 10px 20px; }
  .options .pair { grid-template-columns: minmax(0, 1fr) 104px; }
`;

/** `options` are those chosen, which may be ahead of the `reading` on show. */
export function optionFields(options: Options, reading: Reading, change: (changes: Options) => void) {
  const { columns = {}, mergeTwins = false } = options;
  const { parsed, tables } = reading;
  const edgeTables = tables.filter(({ kind }) => kind === "edges");
  const hasColumn = (...roles: string[]) => edgeTables.some(({ mapping }) => roles.some((role) => role in mapping));
  const planar = parsed?.instance.nodes?.every(({ lat }) => lat === undefined) && !hasColumn("distance");
  const unit = planar ? "unit" : "km";

  const list = (label: string, value: string, choices: [string, string][], pick: (value: string) => void) =>
    html`<label><span>${label}</span>${select(label, value, choices, pick)}</label>`;
  // The attribute sets only the first value, so that a figure half typed is left alone.
  const number = (label: string, value: unknown, placeholder: string, set: (value?: number) => void) => {
    const typed = ({ target }: Event) => {
      const { valueAsNumber } = target as HTMLInputElement;
      set(Number.isFinite(valueAsNumber) ? valueAsNumber : undefined);
    };
    return html`<label><span>${label}</span>
      <input type="number" min="0" step="any" value=${value ?? ""} placeholder=${placeholder} @input=${typed} /></label>`;
  };

  const [rule, argument] = (options.links || parsed?.links || "").split(":");
  // A file with no edges always gets some.
  const optional = rule === "" || edgeTables.length > 0 || (tables.length === 0 && options.links);
  const rules = {
    ...(optional && { "": "None" }),
    all: "Between all pairs",
    nearest: "To the nearest nodes",
    within: "Within a distance",
  };
  const setArgument = (value?: number) => change({ links: value === undefined ? linkRules[rule] : `${rule}:${value}` });
  const argumentField = (label: string) => number(label, argument, linkRules[rule].split(":")[1], setArgument);
  const setRule = (role: "cost" | "delay") => (value: string) => change({ columns: withRule(columns, role, value) });
  const origins = (...roles: string[]) =>
    Object.entries({ "": hasColumn(...roles) ? "From the column" : "Automatic", distance: "By distance" });
  const twins = parsed?.twins ?? 0;

  return html`<div class="options">
      <div class="pair">
        ${list("Candidate links", rule, Object.entries(rules), (name) => change({ links: linkRules[name] }))}
        ${rule === "nearest" ? argumentField("How many") : nothing} ${rule === "within" ? argumentField(planar ? "Distance" : "Distance in km") : nothing}
      </div>
      <div class="pair">
        ${list("Costs", columns.cost ?? "", [...origins("cost", "costPerKm"), ["1", "1 for each edge"]], setRule("cost"))}
        ${number(`Cost per ${unit}`, options.costPerKm, "1", (costPerKm) => change({ costPerKm }))}
      </div>
      <div class="pair">
        ${list("Delays", columns.delay ?? "", origins("delay"), setRule("delay"))}
        ${number(`Delay per ${unit}`, options.delayPerKm, planar ? "0.005" : "0.005 ms", (delayPerKm) => change({ delayPerKm }))}
      </div>
    </div>
    <label class="check" ?hidden=${twins === 0 && !mergeTwins}>
      <input type="checkbox" .checked=${mergeTwins} @change=${() => change({ mergeTwins: !mergeTwins })} />
      Merge opposite edges${twins > 0 ? ` (${counted(twins, "pair")})` : ""}
    </label>`;
}
