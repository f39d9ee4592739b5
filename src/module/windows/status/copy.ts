/** Selects the text and copies it. False if the browser refuses. */
export async function copyText(field: HTMLTextAreaElement): Promise<boolean> {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    // A game on plain http has no `navigator.clipboard`.
    return document.execCommand("copy");
  }
}
