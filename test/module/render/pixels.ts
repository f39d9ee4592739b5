/** Names the strong colours that the tests paint with, loosely enough for JPEG. */
function nameOf(pixel) {
  const levels = pixel.map((value) => (value > 170 ? "1" : value < 90 ? "0" : "?")).join("");
  return { "100": "red", "010": "green", "001": "blue", "111": "white", "000": "dark" }[levels] ?? "other";
}

/** Wraps what the page's `decode` returns. */
export function toImage({ data, ...facts }) {
  const bytes = Buffer.from(data, "base64");
  const { width, height } = facts;
  const rgb = (x, y) => [...bytes.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
  const color = (x, y) => nameOf(rgb(x, y));
  const points = Array.from({ length: width * height }, (_, index) => [index % width, Math.floor(index / width)]);
  return {
    ...facts,
    data,
    rgb,
    color,
    /** The colours left and right of the middle. */
    halves: () => [color(52, 72), color(92, 72)],
    /** Where a colour is, and how much of it. */
    find(name) {
      const found = points.filter(([x, y]) => color(x, y) === name);
      const [xs, ys] = [0, 1].map((axis) => found.map((point) => point[axis]));
      return {
        count: found.length,
        left: Math.min(...xs),
        right: Math.max(...xs),
        top: Math.min(...ys),
        bottom: Math.max(...ys),
      };
    },
  };
}
