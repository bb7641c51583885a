// embed.html, the iframe form: its query holds the attributes of a <hop-net>, and its fragment may hold the instance.

import { messageOf } from "../components/base/element.ts";
import { decodeShare } from "../components/share.ts";
import { attributes } from "./attributes.ts";

async function show(): Promise<void> {
  const element = document.createElement("hop-net");
  const known = Object.values(attributes).flat();
  try {
    const shared = await decodeShare(location.hash);
    if (shared) element.instance = shared.instance;
    // The fragment of a studio link brings its settings; the query overrides them.
    const { method, timeLimit, seed } = shared?.settings ?? {};
    const values = [
      ...Object.entries({ method, "time-limit": timeLimit, seed }),
      ...new URLSearchParams(location.search),
    ];
    for (const [name, value] of values) {
      if (value !== undefined && known.includes(name)) element.setAttribute(name, String(value));
    }
    document.body.replaceChildren(element);
  } catch (error) {
    document.body.replaceChildren(
      Object.assign(document.createElement("p"), { role: "alert", textContent: messageOf(error) }),
    );
  }
}

show();
addEventListener("hashchange", show);
