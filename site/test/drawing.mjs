// Finds the parts of an embed's drawing on the screen.

/** The middle of a node or an edge, in the window's pixels. */
export async function middleOf(scope, kind, index) {
  const shape = scope.locator(`[data-${kind}="${index}"]`).first();
  await shape.waitFor({ state: "attached" });
  const { x, y, width, height } = await shape.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Gathers the details of a page's events of one name. The function returned waits until there are so many. */
export async function listen(page, name) {
  await page.evaluate((name) => {
    const details = [];
    globalThis[`heard ${name}`] = details;
    document.addEventListener(name, (event) => details.push(event.detail ?? event.key ?? null));
  }, name);
  return (count) =>
    page.evaluate(
      async ([key, count]) => {
        for (let left = 3000; left > 0 && globalThis[key].length < count; left--)
          await new Promise((resolve) => setTimeout(resolve, 20));
        return globalThis[key];
      },
      [`heard ${name}`, count],
    );
}
