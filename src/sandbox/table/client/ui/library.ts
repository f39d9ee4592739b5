// Compendiums, and what a GM shows to the other users.
import { ApplicationV2 } from "./applications/application";
import { art, el } from "./dom";
import { world, type Data, type Doc } from "./world";

/** A window with a title and one element. */
class Plain extends ApplicationV2 {
  constructor(
    title: string,
    kind: string,
    private readonly draw: () => HTMLElement,
  ) {
    super({ classes: [kind], window: { title }, position: { width: 380 } });
  }

  override async _renderHTML(): Promise<HTMLElement> {
    return this.draw();
  }

  override _replaceHTML(part: HTMLElement, content: HTMLElement): void {
    content.replaceChildren(part);
  }
}

/** An empty pack. The table has none until one is put into `game.packs`. */
export class CompendiumCollection {
  readonly apps: ApplicationV2[];
  readonly collection: string;
  readonly documentName: string;
  readonly title: string;

  constructor(readonly metadata: { id: string; label: string; type: string; ownership?: { PLAYER?: string } }) {
    [this.collection, this.documentName, this.title] = [metadata.id, metadata.type, metadata.label];
    this.apps = [
      new Plain(this.title, "compendium-directory", () => el("p", { class: "hint" }, "This pack is empty.")),
    ];
  }

  get visible(): boolean {
    return world.game.user.isGM || this.metadata.ownership?.PLAYER !== "NONE";
  }

  getIndex = async (): Promise<Doc[]> => [];
  getDocument = async (): Promise<undefined> => undefined;

  /** It does not wait for the window. */
  render(force: boolean): void {
    for (const app of this.apps) void app.render({ force });
  }
}

interface Socket {
  on(event: string, listener: (...args: never[]) => void): void;
  emit(event: string, ...args: unknown[]): void;
}

const socket = (): Socket => Object(world.game).socket;

/** Both go to the other users alone. */
export const Journal = {
  async show(doc: Doc, { force = false } = {}): Promise<Doc> {
    if (!doc.isOwner) throw new Error("You may only request to show Journal Entries which you own.");
    socket().emit("showEntry", doc.uuid, force);
    return doc;
  },
  showImage: (image: string, config: Data = {}): void => socket().emit("shareImage", { image, ...config }),
};

/** Without `force`, only a user who may see a document is shown it. */
export function receiveHandouts(): void {
  socket().on("showEntry", (uuid: string, force: boolean) => {
    const doc: (Doc & { visible: boolean }) | null = Object(globalThis).fromUuidSync(uuid);
    if (doc && (force || doc.visible)) void new Plain(doc.name, "handout", () => el("h2", {}, doc.name)).render(true);
  });
  socket().on("shareImage", ({ image, title = "" }: { image: string; title?: string }) => {
    void new Plain(title, "image-popout", () => art(image, title)).render(true);
  });
}
