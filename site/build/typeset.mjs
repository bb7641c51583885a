// Typesets the TeX in a page as MathML: $…$ in a line, and $$…$$ on its own.

import { parse } from "node-html-parser";
import temml from "temml";
import { fingerprint } from "./scripts.mjs";

/** Code, which is left alone; or a displayed formula; or one in a line, with the punctuation that clings to it. */
export const TEX =
  /<(pre|code|script)\b.*?<\/\1>|\$\$(?<display>.+?)\$\$|(?<before>\(?)\$(?<inline>.+?)\$(?<after>[.,;:?)]*)/gs;

const MACROS = {
  "\\hop": "\\operatorname{hop}",
  "\\OPT": "\\mathrm{OPT}",
  "\\LP": "\\mathrm{LP}",
  "\\E": "\\mathbb{E}",
  "\\eps": "\\varepsilon",
};

/** A strict content policy forbids the style attributes that Temml writes, so each becomes a class and a rule. */
function adjusted(mathML, rules) {
  const formula = parse(mathML);
  for (const element of formula.querySelectorAll("[style]")) {
    const style = element.getAttribute("style");
    const name = `tex-${fingerprint(style).slice(0, 6)}`;
    rules.add(`math.${name},math .${name}{${style}}`);
    element.removeAttribute("style").classList.add(name);
  }
  // TeX sets the operators of a subscript or an exponent tight, and Chromium does not.
  for (const operator of formula.querySelectorAll(":is(msub, msup, msubsup, munder) > :not(:first-child) mo")) {
    operator.setAttribute("lspace", "0").setAttribute("rspace", "0");
  }
  // The font's prime is raised already, and it lacks the lowered form that a superscript needs.
  for (const prime of formula.querySelectorAll("msup > .tml-prime")) prime.parentNode.tagName = "mrow";
  return String(formula);
}

/** Returns the page with its TeX typeset, and throws on TeX that is wrong. The CSS that it needs is added to `rules`. */
export function typeset(html, rules) {
  const render = (tex, displayMode) => {
    try {
      const mathML = temml.renderToString(tex, {
        displayMode,
        throwOnError: true,
        wrap: "none",
        macros: { ...MACROS },
      });
      return adjusted(mathML, rules);
    } catch (cause) {
      throw new Error(`The formula "${tex.trim()}" cannot be typeset. ${cause.message}`, { cause });
    }
  };
  return html.replace(TEX, (whole, ...rest) => {
    const { display, before, inline, after } = rest.at(-1);
    // The keyboard can scroll a formula that is too wide for the screen.
    if (display)
      return `<span class="formula" tabindex="0" role="group" aria-label="Formula">${render(display, true)}</span>`;
    if (!inline) return whole;
    return before || after ? `<span class="unbroken">${before}${render(inline)}${after}</span>` : render(inline);
  });
}
