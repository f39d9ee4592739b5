// Draws the keys of whoever is next in the combat while the table is idle, so that Next turn finds them ready.
import type { Button, Display } from "../api/deck-action";
import type { Clock } from "../base/clock";
import type { Subject } from "../policy/subjects";
import type { Face, Renderer } from "../render/face";
import { isDenied, type Catalog } from "./catalog";
import { compose } from "./compose";

export interface Forecast {
  /** Whom the key is likely to show when the turn passes. Nobody if it stays as it is. */
  subjectOf(key: Button): Subject | undefined;
  /** For a key whose entries cannot be asked twice, as a pool's cannot. `standIn` has the next subject. */
  displaysOf(key: Button, standIn: Button): Promise<Display[][]> | undefined;
}

export interface AheadParts {
  catalog: Catalog;
  clock: Clock;
  renderer: Renderer;
  forecast: Forecast;
}

/** The key with another subject. It shows and stores nothing, whatever its entries ask of it. */
function standInFor(key: Button, subject: Subject): Button {
  const nothing = (): void => undefined;
  const { action, device, controller, signal } = key;
  return {
    ...{ action, device, controller, signal, context: `${key.context} ahead`, position: null },
    ...{ update: nothing, set: nothing, setTitle: nothing, setIcon: nothing, save: nothing, sendData: nothing },
    settings: structuredClone(key.settings),
    subjects: () => [subject],
    shared: (...group) => key.shared(...group),
  };
}

async function rehearse(button: Button, catalog: Catalog): Promise<Display[]> {
  const entries = catalog.program(button).update.filter((entry) => !isDenied(entry));
  const data = { actionType: "update", settings: button.settings, button, ...button.subjects()[0] } as const;
  const answers = await Promise.all(entries.map((entry) => entry.run(data)));
  return answers.flatMap((answer) => (answer && answer !== "doNothing" ? answer : []));
}

/** One key at a time, each in a task of its own. Nothing is sent: the renderer keeps the art and the images. */
export async function drawAhead(keys: Button[], parts: AheadParts, signal: AbortSignal): Promise<void> {
  const { catalog, clock, renderer, forecast } = parts;
  const drawn = new Set<string>();

  async function draw(face: Face, { controller }: Button): Promise<void> {
    const id = JSON.stringify([face, controller]);
    if (signal.aborted || drawn.has(id)) return;
    drawn.add(id);
    await renderer.draw(face, controller === "Encoder" ? "strip" : "key");
  }

  for (const key of keys) {
    const subject = key.position && forecast.subjectOf(key);
    if (!subject) continue;
    await new Promise<void>((resolve) => clock.after(0, resolve));
    if (signal.aborted) return;
    try {
      const standIn = standInFor(key, subject);
      const all = (await forecast.displaysOf(key, standIn)) ?? [await rehearse(standIn, catalog)];
      for (const displays of all) await draw(compose(displays), key);
    } catch {
      // The key says what is wrong when its turn comes.
    }
  }
}
