/** v14's detached windows, by the id of the application that each was opened for. */
export const detachedWindows = new Map<string, Window>();

/** A browser window of its own, with the page's styles. Scripts go on running in the main one. */
export function openDetached(id: string, { width, height }: DOMRect): Window {
  const opened = open("", id, `popup,width=${Math.ceil(width) + 40},height=${Math.ceil(height) + 120}`);
  if (!opened) throw new Error("The browser blocked the detached window.");
  const styles = [...document.querySelectorAll("style, link[rel=stylesheet]")];
  opened.document.head.append(...styles.map((style) => style.cloneNode(true)));
  opened.document.body.className = `${document.body.className} detached`;
  detachedWindows.set(id, opened);
  return opened;
}

export function closeDetached(id: string): void {
  detachedWindows.get(id)?.close();
  detachedWindows.delete(id);
}
