function isTextField(element: Element): element is HTMLInputElement | HTMLTextAreaElement {
  return element instanceof HTMLTextAreaElement || (element instanceof HTMLInputElement && element.type === "text");
}

/** Notes what the user is doing in `focused`, and returns a function that carries it over to its replacement. */
function rememberFocus(focused: Element): () => void {
  const name = focused.getAttribute("name") ?? "";
  const wasOpen = focused.ariaExpanded === "true";
  const typing = isTextField(focused) && {
    text: focused.value,
    from: focused.selectionStart,
    to: focused.selectionEnd,
  };
  const wasSearching = focused.matches(".searching");

  return () => {
    if (document.activeElement === focused) return;
    const next = [...document.getElementsByName(name)].find((element) => element.offsetParent);
    next?.focus({ preventScroll: true });
    if (!next || !typing || !isTextField(next)) return;
    // A picker's search text is no setting, so the new picker must be told it.
    if (wasSearching) {
      next.value = typing.text;
      next.dispatchEvent(new Event("input"));
    } else if (wasOpen) next.click();
    next.setSelectionRange(typing.from, typing.to);
  };
}

/** Runs `redraw`, and keeps the focus, the caret and the scroll position. */
export function keepPlace(redraw: () => void): void {
  const { scrollX, scrollY } = window;
  const restoreFocus = document.activeElement && rememberFocus(document.activeElement);
  redraw();
  restoreFocus?.();
  window.scrollTo(scrollX, scrollY);
}
