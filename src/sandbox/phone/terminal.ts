import { renderUnicodeCompact } from "uqr";
import { terminal as strings } from "../../../lang/en/plugin.json";
import type { PhonesSummary } from "../../link/protocol";
import type { Prompt } from "../../plugin/pairing-desk";

/** White on black whatever the terminal's theme, since the blocks are the code's light squares. */
const inCodeColors = (line: string): string => `\x1b[97;40m${line}\x1b[0m`;

const fill = (text: string, values: Record<string, string | number>): string =>
  text.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));

export interface TerminalParts {
  print(text: string): void;
  hasColors: boolean;
  answerPairing(accepted: boolean): void;
  invite(): void;
}

/** Stands in for a deck's keys: asks whether a game may pair, and shows invitations. */
export class Terminal {
  #prompt?: Prompt;
  /** The site whose request last ended unanswered. A `y` may still be on its way to it. */
  #unanswered?: string;
  #phones?: PhonesSummary;
  readonly #parts: TerminalParts;

  constructor(parts: TerminalParts) {
    this.#parts = parts;
  }

  askToPair(prompt: Prompt | undefined): void {
    if (prompt === this.#prompt) return;
    if (this.#prompt) {
      this.#unanswered = this.#prompt.origin;
      this.#parts.print(strings.requestEnded);
    }
    this.#prompt = prompt;
    if (prompt) this.#ask(prompt);
  }

  showPhones(phones: PhonesSummary): void {
    const before = this.#phones;
    this.#phones = phones;
    const { print } = this.#parts;
    for (const { id, name, connected } of phones.enrolled) {
      const was = before?.enrolled.find((phone) => phone.id === id)?.connected ?? false;
      if (connected !== was) print(fill(connected ? strings.connected : strings.left, { name }));
    }
    if (phones.takenPort !== undefined && before?.takenPort === undefined) {
      print(fill(strings.portTaken, { port: phones.takenPort }));
    }
    const { invitation, pages } = phones;
    const isNew = (invitation?.expires ?? 0) > (before?.invitation?.expires ?? 0) || pages[0] !== before?.pages[0];
    if (invitation && isNew) this.#showInvitation(pages, invitation);
    else if (!invitation && before?.invitation) print(strings.addAnother);
  }

  /** A line that the user has typed. */
  read(line: string): void {
    const [answer, prompt] = [line.trim().toLowerCase(), this.#prompt];
    if (!prompt) {
      if (answer !== "") this.#parts.print(strings.noRequest);
      else if (this.#phones?.isFull) this.#parts.print(strings.full);
      else this.#parts.invite();
      return;
    }
    const accepted = answer === prompt.code || (/^y(es)?$/.test(answer) && !this.#needsCode(prompt));
    if (!accepted && !/^no?$/.test(answer)) return this.#ask(prompt);
    this.#prompt = this.#unanswered = undefined;
    this.#parts.answerPairing(accepted);
    this.#parts.print(fill(accepted ? strings.paired : strings.declined, { site: prompt.origin }));
  }

  #needsCode({ origin }: Prompt): boolean {
    return this.#unanswered !== undefined && this.#unanswered !== origin;
  }

  #ask(prompt: Prompt): void {
    const request = fill(strings.request, { site: prompt.origin, code: prompt.code });
    this.#parts.print(`\n${request}\n${this.#needsCode(prompt) ? strings.typeCode : strings.typeYes}`);
  }

  #showInvitation(pages: string[], { secret, expires }: NonNullable<PhonesSummary["invitation"]>): void {
    const { print, hasColors } = this.#parts;
    const [url, ...others] = pages.map((page) => `${page}#${secret}`);
    if (!url) return print(strings.noNetwork);
    const lines = renderUnicodeCompact(url, { border: 4 }).split("\n");
    const time = new Date(expires).toLocaleTimeString(undefined, { timeStyle: "short" });
    print(["", ...(hasColors ? lines.map(inCodeColors) : lines), fill(strings.scan, { time }), url].join("\n"));
    if (others.length > 0) print([strings.otherAddresses, ...others].join("\n"));
  }
}
