/** Prints the head of a Markdown table and returns a function that prints a row as soon as it is known. */
export function table(columns) {
  const widths = columns.map((title, i) => Math.max(title.length, i === 0 ? 18 : 9));
  const row = (...cells) => {
    const padded = cells.map((cell, i) => (i === 0 ? `${cell}`.padEnd(widths[i]) : `${cell}`.padStart(widths[i])));
    console.log(`| ${padded.join(" | ")} |`);
  };
  row(...columns);
  row(...widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`)));
  return row;
}

/** Rounds to seven significant digits. */
export const figure = (value) => (value === undefined ? "none" : Number(value.toPrecision(7)));
