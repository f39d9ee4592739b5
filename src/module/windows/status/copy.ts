/** Selects the text and copies it. False if the browser refuses, as it does for any page but the focused one. */
export async function copyText(field: HTMLTextAreaElement): Promise<boolean> {
  const page = field.ownerDocument;
  field.select();
  try {
    await (page.defaultView ?? window).navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    // A game on plain http has no `navigator.clipboard`.
    return page.execCommand("copy");
  }
}
