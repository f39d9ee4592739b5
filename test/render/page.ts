import words from "../../lang/en/render.json";
import { createRenderer } from "../../src/module/render";

// As in a hidden tab, only worse: nothing that waits on these ever runs.
for (const name of ["requestAnimationFrame", "requestIdleCallback", "setTimeout", "setInterval"]) window[name] = () => 0;

window.workers = [];
window.Worker = class extends Worker {
  constructor(url, options) {
    super(window.breakWorkers ? "/vtt/no-such-worker.js" : url, options);
    window.workers.push(this);
  }
};

window.newRenderer = () =>
  createRenderer({ resolveUrl: (path) => `/vtt/${path}`, translate: (key) => words[key.replace("render.", "")] });
window.renderer = window.newRenderer();

window.decode = async (jpeg) => {
  const bitmap = await createImageBitmap(new Blob([jpeg]));
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(bitmap, 0, 0);
  const bytes = context.getImageData(0, 0, width, height).data;
  // Text crosses to the test far faster than an array of numbers.
  return { width, height, magic: [...jpeg.slice(0, 2)], data: btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join("")) };
};
