// Makes each <pre class="recipe"> ready to paste.

import { PLACEHOLDER } from "../embed/placeholder.ts";

export function prepareRecipes(): void {
  const site = location.protocol === "file:" ? PLACEHOLDER : new URL("..", location.href).href;
  for (const code of document.querySelectorAll(".recipe code")) {
    code.textContent = code.textContent.replaceAll(PLACEHOLDER, site);
    const button = Object.assign(document.createElement("button"), { className: "copy", textContent: "Copy" });
    button.ariaLive = "polite";
    button.onclick = async () => {
      getSelection()?.selectAllChildren(code);
      try {
        await navigator.clipboard.writeText(code.textContent);
        button.textContent = "Copied";
      } catch {
        button.textContent = "Press Ctrl+C or ⌘C";
      }
    };
    button.onblur = () => button.replaceChildren("Copy");
    code.before(button);
  }
}
