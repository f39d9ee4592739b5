/** Asks a yes-or-no question in plain text, one paragraph each. Closing the dialog means no. */
export async function ask(title: string, ...paragraphs: string[]): Promise<boolean> {
  const content = paragraphs.map((text) => `<p>${foundry.utils.escapeHTML(text)}</p>`).join("");
  return (await foundry.applications.api.DialogV2.confirm({ window: { title }, content, rejectClose: false })) === true;
}
