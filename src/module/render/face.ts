/** What a key or dial shows, as plain data. Key logic makes faces; only the renderer draws. */
export interface Face {
  /** May hold line breaks. It wraps and shrinks to fit. */
  text: string;
  textColor?: string;
  /** Drawn first to last. */
  icons: IconLayer[];
  background?: string;
  /** The colour of a ring around the key; none without it. */
  border?: string;
  /** Greys out the art and text, for something that cannot be used now. */
  dim?: boolean;
  /** A wash of colour over the art, under the text. */
  overlay?: { color: string; alpha: number };
  gauges?: Gauge[];
  badges?: Badge[];
  /** Small icons in a row, such as a token's conditions. */
  markers?: string[];
  /** Why the key does not work. The key shows a warning mark; `text` holds the short form. */
  error?: string;
  /** Of a dial that shares a wide face: the panels that reach into its part. Nothing else is drawn. */
  panels?: PlacedPanel[];
}

export interface PlacedPanel {
  face: Face;
  /** Pixels from the left of the dial's part; below 0 if the panel begins on a neighbour's. */
  x: number;
  width: number;
}

export interface IconLayer {
  /** A path, a URL or Font Awesome classes. */
  source: string;
  /** 1 fills the key. */
  size?: number;
  /** Pixels from the centre of a 144 px key; y points down. */
  x?: number;
  y?: number;
  /** The colour of a Font Awesome glyph. */
  color?: string;
}

export interface Gauge {
  /** `bar`: a strip along the bottom. `box`: the numbers in a box at the bottom. `heart`: a heart that fills. */
  style: "bar" | "box" | "heart";
  value?: number;
  max?: number;
  /** Replaces the numbers of a box. */
  text?: string;
  /** By default green, amber or red, by how full it is. A heart is red. */
  color?: string;
}

export interface Badge {
  corner: "topLeft" | "topRight" | "bottomLeft" | "bottomRight";
  text: string;
  color?: string;
}

/** All the art that it shows. */
export function sourcesOf({ icons, markers = [], panels = [] }: Face): string[] {
  return [...icons.map(({ source }) => source), ...markers, ...panels.flatMap(({ face }) => sourcesOf(face))];
}

/** A key is 144 x 144; a dial's part of the touch strip is 200 x 100. */
export type FaceShape = "key" | "strip";

export interface Renderer {
  /**
   * Resolves to a JPEG. Art that fails or is too slow gives a labelled fallback, not a rejection.
   * While art is slow to load, `onDraft` is called, at most once, with the face drawn without it.
   * `onFallback` is called before the promise resolves if the image has a fallback in it.
   */
  draw(
    face: Face,
    shape: FaceShape,
    onDraft?: (jpeg: Uint8Array) => void,
    onFallback?: () => void,
  ): Promise<Uint8Array>;
  /** Loads art at leisure, ahead of the faces that may want it. */
  preload(sources: string[]): void;
}
