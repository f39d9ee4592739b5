import words from "../../../lang/en/render.json";
import { createRenderer } from "../../../src/module/render";

const realSetInterval = setInterval.bind(window);

// As in a hidden tab, only worse: nothing that waits on these ever runs.
for (const name of ["requestAnimationFrame", "requestIdleCallback", "setTimeout", "setInterval"])
  window[name] = () => 0;

window.workers = [];
/** The next workers start from these addresses in place of their own. */
window.wrongWorkers = [];
window.Worker = class extends Worker {
  constructor(url, options) {
    super(window.wrongWorkers.shift() ?? url, options);
    window.workers.push(this);
  }
};

window.newRenderer = () =>
  createRenderer({
    resolveUrl: (path) => `/vtt/${path}`,
    translate: (key) => words[key.replace("render.", "")],
    artChanged() {},
  });
window.renderer = window.newRenderer();

window.decode = async (jpeg) => {
  const bitmap = await createImageBitmap(new Blob([jpeg]));
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(bitmap, 0, 0);
  const bytes = context.getImageData(0, 0, width, height).data;
  // Text crosses to the test far faster than an array of numbers.
  return {
    width,
    height,
    magic: [...jpeg.slice(0, 2)],
    data: btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join("")),
  };
};

window.encodePicture = async (type, width, height, left = "#f00", right = "#00f") => {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d");
  const paint = () => {
    Object.assign(context, { fillStyle: left }).fillRect(0, 0, width / 2, height);
    Object.assign(context, { fillStyle: right }).fillRect(width / 2, 0, width / 2, height);
  };
  paint();
  const blob = type === "video/webm" ? await record(canvas, paint) : await (await fetch(canvas.toDataURL(type))).blob();
  if (!blob.type.startsWith(type)) throw new Error(`This browser cannot write ${type}.`);
  return [...new Uint8Array(await blob.arrayBuffer())];
};

function record(canvas, paint) {
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: "video/webm" });
  const chunks = [];
  const painting = realSetInterval(paint, 20);
  recorder.ondataavailable = ({ data }) => {
    if (data.size > 0 && chunks.push(data) === 4) recorder.stop();
  };
  recorder.start(30);
  return new Promise((resolve) => (recorder.onstop = resolve)).then(() => {
    clearInterval(painting);
    return new Blob(chunks, { type: "video/webm" });
  });
}
