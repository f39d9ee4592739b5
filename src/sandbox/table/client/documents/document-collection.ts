import type { Data } from "../../shared/objects";
import type { DocumentName } from "../../shared/schema";
import { Collection } from "../core/collection";
import { CONFIG } from "../core/config";
import type { Document } from "./document";

/** The documents of one kind in the world, or in a parent document. */
export class DocumentCollection<T extends Document = Document> extends Collection<T> {
  constructor(
    readonly documentName: DocumentName,
    private readonly parent: Document | null = null,
  ) {
    super();
  }

  get documentClass(): typeof Document {
    return CONFIG[this.documentName].documentClass;
  }

  /** Matches the collection to its sources. A document that stays keeps its identity. */
  sync(sources: Data[], { initialize = false } = {}): void {
    const known = new Map(this.entries());
    this.clear();
    for (const source of sources) {
      const kept = known.get(source._id);
      if (kept) kept._source = source;
      if (initialize) kept?._initialize();
      this.set(source._id, kept ?? (new this.documentClass(source, { parent: this.parent, stored: true }) as T));
    }
  }

  toObject(): Data[] {
    return this.map((document) => document.toObject());
  }
}
