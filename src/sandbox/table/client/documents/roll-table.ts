import type { Data } from "../../shared/objects";
import type { Collection } from "../core/collection";
import { notify } from "../core/notify";
import { utils } from "../core/utils";
import { Roll } from "../dice/roll";
import { ChatMessage } from "./chat-message";
import { Document } from "./document";

interface Draw {
  roll: Roll;
  results: TableResult[];
}

const MOST_REROLLS = 10_000;

export class TableResult extends Document {
  static override documentName = "TableResult" as const;
  declare description: string;
  declare range: [number, number];
  declare drawn: boolean;

  static override migrateData(source: Data): Data {
    source.description ||= source.text ?? "";
    delete source.text;
    return source;
  }
}

export class RollTable extends Document {
  static override documentName = "RollTable" as const;
  declare img: string;
  declare formula: string;
  declare replacement: boolean;
  declare results: Collection<TableResult>;

  get thumbnail(): string {
    return this.img;
  }

  getResultsForRoll(total: number): TableResult[] {
    return this.results.filter(({ drawn, range: [low, high] }) => !drawn && total >= low && total <= high);
  }

  async roll(): Promise<Draw> {
    const formula = this.formula || `1d${this.results.size}`;
    for (let tries = 0; tries < MOST_REROLLS && this.results.some(({ drawn }) => !drawn); tries++) {
      const roll = await new Roll(formula).evaluate();
      const results = this.getResultsForRoll(roll.total);
      if (results.length > 0) return { roll, results };
    }
    notify("warn", "There are no available results which can be drawn from this table.");
    return { roll: new Roll(formula), results: [] };
  }

  async draw({ displayChat = true, ...options }: Data = {}): Promise<Draw> {
    const { roll, results } = await this.roll();
    if (!this.replacement) {
      await this.updateEmbeddedDocuments(
        "TableResult",
        results.map(({ id }) => ({ _id: id, drawn: true })),
      );
    }
    if (displayChat && results.length > 0) {
      const content = results
        .map(({ name, description }) => `<p>${utils.escapeHTML(name)} ${description}</p>`)
        .join("");
      const flavor = `Draws a result from the ${utils.escapeHTML(this.name)} table`;
      const flags = { core: { RollTable: this.id } };
      await roll.toMessage({ speaker: ChatMessage.getSpeaker(), flavor, content, flags }, options);
    }
    return { roll, results };
  }

  resetResults(): Promise<TableResult[]> {
    return this.updateEmbeddedDocuments(
      "TableResult",
      this.results.map(({ id }) => ({ _id: id, drawn: false })),
    );
  }
}
