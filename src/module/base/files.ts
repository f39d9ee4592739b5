import { t } from "./i18n";
import { UserError } from "./notify";

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a byte-order mark, UTF-16 shows in the zero half of its first letter.
  if (first === 0 && second) return "utf-16be";
  return first && second === 0 ? "utf-16le" : "utf-8";
}

/** The text with `\n` line ends and no byte-order mark. Nothing for a legacy code page, which can only be guessed. */
export function decodeText(bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    return text.replace(/^\uFEFF+/, "").replace(/\r+\n?/g, "\n");
  } catch {
    return undefined;
  }
}

/** Reads a user's text file, however their editor saved it. Rejects with a `UserError` that names the file. */
export async function readTextFile(file: File, kilobytes: number): Promise<string> {
  if (file.size > kilobytes * 1000) throw new UserError(t("files.tooLarge", { file: file.name, limit: kilobytes }));
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text === undefined) throw new UserError(t("files.notUnicode", { file: file.name }));
  return text;
}

/**
 * Opens the browser's file chooser, which it allows only after a click in `page`: v14 can move a window to a page of
 * its own. Gives nothing if the user cancels.
 */
export function chooseFile(accept: string, page: Document): Promise<File | undefined> {
  const input = Object.assign(page.createElement("input"), { type: "file", accept });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = (): void => resolve(input.files?.[0]);
    input.click();
  });
}
