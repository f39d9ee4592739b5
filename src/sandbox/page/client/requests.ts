import type { Slot } from "../../deck/types";

/** The API's address for a slot, which also serves as the slot's identity on the page. */
export function slotUrl({ device, controller, column, row }: Slot, verb?: string): string {
  const place = controller === "Encoder" ? `dials/${column}` : `keys/${column}/${row}`;
  return `/deck/${place}${verb ? `/${verb}` : ""}?device=${device}`;
}

/** Sends one request at a time, so that a release never overtakes its press. */
export class Requests {
  #last: Promise<unknown> = Promise.resolve();

  /** `report` gets each request's error message, or "" when it succeeds. */
  constructor(readonly report: (problem: string) => void) {}

  /** Resolves to whether the deck accepted it. */
  send(method: string, url: string, body?: object): Promise<boolean> {
    const accepted = this.#last.then(async () => {
      const problem = await fetch(url, { method, body: JSON.stringify(body) })
        .then(async (response): Promise<string> => (response.ok ? "" : (await response.json()).error))
        .catch(() => "The sandbox has stopped. Start it again, then reload this page.");
      this.report(problem);
      return !problem;
    });
    this.#last = accepted;
    return accepted;
  }
}
