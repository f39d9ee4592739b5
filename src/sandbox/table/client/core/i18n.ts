import { getProperty, mergeObject, type Data } from "../../shared/objects";

export class Localization {
  lang = "en";
  readonly translations: Data = { COMBAT: { EndTitle: "End Encounter?" } };
  readonly _fallback: Data = {};

  /** Loads the active modules' language files. Until then, as during `init`, keys come back as they are. */
  async initialize(lang: string, modules: Data[]): Promise<void> {
    this.lang = lang;
    for (const module of modules) {
      for (const language of module.languages) {
        if (language.lang !== lang && language.lang !== "en") continue;
        const url = `modules/${module.id}/${language.path}`;
        try {
          mergeObject(language.lang === lang ? this.translations : this._fallback, await (await fetch(url)).json());
        } catch (error) {
          console.error(`Unable to load the language file ${url}.`, error);
        }
      }
    }
  }

  has(key: string, fallback = true): boolean {
    const sources = fallback ? [this.translations, this._fallback] : [this.translations];
    return sources.some((source) => typeof getProperty(source, key) === "string");
  }

  localize(key: string): string {
    if (typeof key !== "string") return key;
    const texts = [this.translations, this._fallback].map((source) => getProperty(source, key));
    return texts.find((text) => typeof text === "string") ?? key;
  }

  format(key: string, data: Data = {}): string {
    return this.localize(key).replace(/{([^}]+)}/g, (_match, name: string) => data[name]);
  }

  getListFormatter({ style = "long", type = "conjunction" }: Intl.ListFormatOptions = {}): Intl.ListFormat {
    return new Intl.ListFormat(this.lang, { style, type });
  }
}
