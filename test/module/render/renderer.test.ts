import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startHarness } from "./harness";
import { toImage } from "./pixels";

// The page has no animation frames and no timers, so every test here also shows that none is needed.
let harness, page, files, draw, png;
const RED_BLUE = ["red", "blue"];
/** Makes a file large enough to be scaled down as it is decoded. */
const PADDING = Buffer.alloc(200_000);
const svg = (attributes, body = '<path d="M0 0h5v10H0" fill="#f00"/><path d="M5 0h5v10H5" fill="#00f"/>') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`;
const svgUrl = (body) => `data:image/svg+xml,${svg('viewBox="0 0 10 10"', body)}`;
const GREEN = svgUrl('<path d="M0 0h10v10H0" fill="#0f0"/>');
const DISC_ON_WIDE = '<rect width="100%" height="100%" fill="#00f"/><circle cx="50%" cy="50%" r="25%" fill="#0f0"/>';
const art = (source, rest?) => draw({ icons: [{ source }], ...rest });

beforeAll(async () => {
  harness = await startHarness();
  ({ page, files, draw } = harness);
  png = await harness.picture("image/png");
  files.set("/vtt/art.png", png);
});
afterAll(() => harness?.close());

function holdBack(name) {
  let release;
  files.set(name, new Promise((resolve) => (release = () => resolve(png))));
  return release;
}

describe("art", () => {
  test.each(["image/png", "image/jpeg", "image/webp", "video/webm"])("%s", async (type) => {
    const name = `format.${type.split("/")[1]}`;
    files.set(`/vtt/${name}`, await harness.picture(type));
    expect((await art(name)).halves()).toEqual(RED_BLUE);
  });

  test.each([
    ["tall.png", "image/png"],
    ["tall.jpg", "image/jpeg"],
    ["tall.webp", "image/webp"],
    ["misnamed.png", "image/jpeg"],
    ["nameless", "image/webp"],
  ])("a large file, %s, fills the key", async (name, type) => {
    files.set(`/vtt/${name}`, Buffer.concat([await harness.picture(type, 900, 1600), PADDING]));
    const image = await art(name);
    expect([image.color(1, 1), image.color(142, 142)]).toEqual(RED_BLUE);
  });

  test("a large photo that was taken upside down stands as it does in Foundry", async () => {
    const jpeg = await harness.picture("image/jpeg", 1600, 900);
    const exif = Buffer.from("ffe100224578696600004d4d002a00000008000101120003000000010003000000000000", "hex");
    files.set("/vtt/turned.jpg", Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2), PADDING]));
    expect((await art("turned.jpg")).halves()).toEqual(["blue", "red"]);
  });

  test.each(["png", "webp"])("a large %s keeps what is clear", async (type) => {
    const file = await harness.picture(`image/${type}`, 800, 800, "#f008", "#00f0");
    files.set(`/vtt/clear.${type}`, file).set(`/vtt/clear-large.${type}`, Buffer.concat([file, PADDING]));
    const [small, large] = [await art(`clear.${type}`), await art(`clear-large.${type}`)];
    for (const x of [30, 110])
      expect(large.rgb(x, 72)).toEqual(small.rgb(x, 72).map((value) => expect.closeTo(value, -1)));
  });

  test.each([
    ["a size", 'width="10" height="10"'],
    ["only a viewBox", 'viewBox="0 0 10 10"'],
    ["a size in percent", 'width="100%" height="100%" viewBox="0 0 10 10"'],
  ])("SVG with %s", async (name, attributes) => {
    files.set(`/vtt/${name}.svg`, svg(attributes));
    const image = await art(`${name}.svg`);
    expect([image.color(2, 2), image.color(141, 141)]).toEqual(RED_BLUE);
  });

  test.each(['viewBox="0 0 20 10"', 'width="100%" viewBox="0,0,20,10"', 'width="300" height="150"'])(
    "an SVG twice as wide as high keeps its shape, with %s",
    async (attributes) => {
      const image = await art(`data:image/svg+xml,${svg(attributes, DISC_ON_WIDE)}`);
      const { left, right, top, bottom } = image.find("green");
      expect((right - left) / (bottom - top)).toBeCloseTo(1, 1);
    },
  );

  test("a black SVG icon turns white on a dark key", async () => {
    expect((await art(svgUrl('<circle cx="5" cy="5" r="4"/>'))).color(72, 72)).toBe("white");
  });

  test.each(["fas fa-square", "fa-solid fa-square", "fa-square"])(
    "%s takes its colour, above its label",
    async (source) => {
      const image = await draw({ text: "Roll initiative for all", icons: [{ source, color: "#0f0" }] });
      const glyph = image.find("green");
      expect(glyph.count).toBeGreaterThan(2500);
      expect(glyph.bottom).toBeLessThan(image.find("white").top);
    },
  );

  test.each([
    ["my art/a b.png", "/vtt/my art/a b.png"],
    ["my%20art/c%20d.png", "/vtt/my art/c d.png"],
    ["/slash.png", "/vtt/slash.png"],
    ["/vtt/prefixed.png", "/vtt/prefixed.png"],
    ["goblin #2.png", "/vtt/goblin #2.png"],
    ["100% orc.png", "/vtt/100% orc.png"],
    ["who%3F.png", "/vtt/who?.png"],
    ["changed.png?1700000000", "/vtt/changed.png"],
    ["竜/é.png", "/vtt/竜/é.png"],
  ])("the path %s", async (source, file) => {
    files.set(file, png);
    expect((await art(source)).halves()).toEqual(RED_BLUE);
  });

  test("data URLs", async () => {
    expect((await art(`data:image/png;base64,${png.toString("base64")}`)).halves()).toEqual(RED_BLUE);
    expect((await art(svgUrl())).halves()).toEqual(RED_BLUE);
  });

  test("another origin with CORS, even after an <img> has cached the file without it", async () => {
    files.set("/cors/a b.png", png);
    const url = `${harness.otherOrigin}/cors/a b.png`;
    await page.evaluate((src) => Object.assign(new Image(), { src }).decode(), url);
    expect((await art(url)).halves()).toEqual(RED_BLUE);
  });

  test("art that is missing, corrupt or without CORS gives the same labelled fallback", async () => {
    files.set("/closed/orc.png", png).set("/vtt/corrupt/orc.png", "not an image");
    const missing = await art("missing/orc.png");
    expect(missing.find("other").count).toBeGreaterThan(300);
    expect((await art(`${harness.otherOrigin}/closed/orc.png`)).data).toBe(missing.data);
    expect((await art("corrupt/orc.png")).data).toBe(missing.data);
    expect((await art("missing/elf.png")).data).not.toBe(missing.data);
  });

  test.each(["gone.svg", "gone.webm", "fas fa-no-such-icon", "http://"])(
    "%s gives a fallback and keeps the gauge",
    async (source) => {
      const image = await art(source, { gauges: [{ style: "bar", value: 1, color: "#0f0" }] });
      expect(image.color(72, 131)).toBe("green");
      expect(image.find("other").top).toBeLessThan(50);
    },
  );

  test("slow art gives one draft with the text, then the final, and holds up no other key", async () => {
    const release = holdBack("/vtt/slow.png");
    await page.evaluate(() => {
      window.drafts = [];
      window.final = renderer.draw({ text: "7/7", icons: [{ source: "slow.png" }] }, "key", (jpeg) =>
        drafts.push(jpeg),
      );
    });
    await expect.poll(() => page.evaluate("drafts.length")).toBe(1);
    const draft = toImage(await page.evaluate("decode(drafts[0])"));
    expect(draft.halves()).toEqual(["dark", "dark"]);
    expect(draft.find("white").count).toBeGreaterThan(200);
    expect((await art("art.png")).halves()).toEqual(RED_BLUE);
    release();
    expect(toImage(await page.evaluate("final.then(decode)")).halves()).toEqual(RED_BLUE);
    expect(await page.evaluate("drafts.length")).toBe(1);
  });

  test("art that is loaded ahead is drawn without its file", async () => {
    files.set("/vtt/next.png", png).set("/vtt/after-next.png", png);
    await page.evaluate(`renderer.preload(["next.png", "", "after-next.png"])`);
    // They load one by one.
    await expect.poll(() => harness.requests).toContain("/vtt/after-next.png");
    files.delete("/vtt/next.png");
    expect((await art("next.png")).halves()).toEqual(RED_BLUE);
  });

  test("the store between reloads drops its oldest art, and survives an entry that is corrupt", async () => {
    const inStore = (code) =>
      page.evaluate(`new Promise((resolve) => (indexedDB.open("deckhand-art").onsuccess = ({ target }) => {
        const store = target.result.transaction("thumbnails", "readwrite").objectStore("thumbnails");
        (() => { ${code} })().onsuccess = (event) => resolve(event.target.result);
      }))`);
    const old = Array.from({ length: 400 }, (_, index) => new URL(`old${index}.png`, page.url()).href);
    await page.evaluate("workers.splice(0).forEach((worker) => worker.terminate()); renderer = newRenderer()");
    await inStore(`const old = ${JSON.stringify(old)};
      store.clear();
      for (const address of old) store.put({ version: 1, pixels: "lost" }, address);
      return store.put(old, "order");`);
    files.set("/vtt/old399.png", png).set("/vtt/newest.png", png);
    for (const name of ["old399.png", "newest.png"]) expect((await art(name)).halves()).toEqual(RED_BLUE);
    const kept = [...old.slice(1), new URL("newest.png", page.url()).href, "order"].sort();
    await expect.poll(() => inStore("return store.getAllKeys()")).toEqual(kept);
  });

  test("keys that share art fetch it once", async () => {
    files.set("/vtt/shared.png", png);
    await Promise.all(["1", "2", "3"].map((text) => art("shared.png", { text })));
    expect(harness.requests.filter((name) => name === "/vtt/shared.png")).toHaveLength(1);
  });
});

describe("faces", () => {
  test("are JPEGs of their shape's size", async () => {
    expect(await draw({})).toMatchObject({ width: 144, height: 144, magic: [0xff, 0xd8] });
    expect(await draw({}, "strip")).toMatchObject({ width: 200, height: 100 });
  });

  test.each([
    "Tasha's Hideous Laughter",
    "W".repeat(60),
    "word ".repeat(2000),
    "a\nb\nc\nd\ne\nf\ng\nh\ni\n12/34",
    "99999999999999",
    "上級治癒のポーション".repeat(4),
    "ยาฟื้นฟูพลังชีวิตขั้นสูง".repeat(3),
    "جرعة الشفاء الكبرى",
    "Зелье большого лечения",
  ])("text stays inside the key: %#", async (text) => {
    for (const [shape, icons] of [
      ["key", []],
      ["key", [{ source: GREEN }]],
      ["strip", [{ source: GREEN }]],
    ]) {
      const image = await draw({ text, icons }, shape);
      const { count, left, top, right, bottom } = image.find("white");
      expect(count).toBeGreaterThan(100);
      expect(Math.min(left, top, image.width - 1 - right, image.height - 1 - bottom)).toBeGreaterThanOrEqual(2);
    }
  });

  test("look the same whatever was drawn before", async () => {
    files.set("/vtt/one.png", await harness.picture("image/png"));
    files.set("/vtt/two.png", await harness.picture("image/png", 64, 64, "#0f0", "#0000"));
    const [one, two] = [{ source: "one.png" }, { source: "two.png" }];
    const changes = [
      ...[{}, { text: "Ada\n6/7" }, { text: "Ada" }, { icons: [one] }, { icons: [{ ...two, size: 0.5 }] }],
      ...[{ background: "#804" }, { overlay: { color: "#00f", alpha: 0.5 } }, { textColor: "#000" }, { dim: true }],
    ];
    const faces = changes.map((change) => ({ text: "Ada\n7/7", icons: [two], ...change }));
    const [inTurn, alone] = await harness.page.evaluate(async (all) => {
      const bytesBy = async (drawer, face) => (await drawer.draw(face, "key")).join();
      const results = [[], []];
      for (const face of all) results[0].push(await bytesBy(renderer, face));
      for (const face of all) {
        results[1].push(await bytesBy(newRenderer(), face));
        workers.pop().terminate();
      }
      return results;
    }, faces);
    expect(new Set(alone).size).toBe(faces.length);
    expect(inTurn.map((bytes, at) => bytes === alone[at])).not.toContain(false);
  });

  test("small coloured text keeps its colour", async () => {
    const face = { text: "Small coloured letters fill this key all over", background: "#000" };
    const [red, white] = [await draw({ ...face, textColor: "#f00" }), await draw({ ...face, textColor: "#fff" })];
    expect(red.find("red").count / white.find("white").count).toBeGreaterThan(0.95);
  });

  test("a bar is as long as its share, and one point of many shows", async () => {
    const bar = async (value) =>
      (await draw({ gauges: [{ style: "bar", value, max: 1000, color: "#0f0" }] })).find("green");
    expect(Math.abs((await bar(500)).right - 72)).toBeLessThan(3);
    expect((await bar(5000)).right).toBe((await bar(1000)).right);
    expect((await bar(1)).count).toBeGreaterThan(0);
    expect((await bar(-3)).count).toBe(0);
  });

  test("a heart fills from below, and replaces a picture of an empty one", async () => {
    const gauges = [{ style: "heart", value: 1, max: 2, color: "#f00" }];
    const heart = await draw({ gauges });
    expect([heart.color(45, 45), heart.color(72, 100)]).toEqual(["dark", "red"]);
    const mask = await page.evaluate(() => {
      const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
      canvas.getContext("2d").fillRect(0, 0, 64, 64);
      canvas.getContext("2d").clearRect(12, 12, 40, 40);
      return canvas.toDataURL();
    });
    expect((await art(mask, { gauges })).data).toBe(heart.data);
  });

  test("four markers fit beside a name, a value, a bar and a border", async () => {
    const face = { text: "Akra Stormborn\n104/137", border: "#00f", gauges: [{ style: "bar" }] };
    const area = async (count) =>
      (await art("art.png", { ...face, markers: Array(count).fill(GREEN) })).find("green").count;
    expect((await area(4)) / (await area(1))).toBeCloseTo(4, 0);
  });

  test.each([
    ["topLeft", true, true],
    ["topRight", true, false],
    ["bottomLeft", false, true],
    ["bottomRight", false, false],
  ])("a badge sits %s", async (corner, top, left) => {
    const badge = (await draw({ badges: [{ corner, text: "3", color: "#f00" }] })).find("red");
    expect(badge.count).toBeGreaterThan(200);
    expect([badge.bottom < 72, badge.right < 72]).toEqual([top, left]);
  });

  test("dim greys the art but not the border; an overlay tints it; an error marks it", async () => {
    const dim = await art("art.png", { dim: true, border: "#0f0" });
    expect([...dim.halves(), dim.color(2, 72)]).toEqual(["dark", "dark", "green"]);
    expect((await art("art.png", { overlay: { color: "#0f0", alpha: 0.9 } })).halves()).toEqual(["green", "green"]);
    const [red, green, blue] = (await art("art.png", { error: "Why" })).rgb(58, 78);
    expect([red > 220, green > 150, blue < 90]).toEqual([true, true, true]);
  });

  test("a bad colour counts as none", async () => {
    const plain = await draw({ text: "7/7", gauges: [{ style: "bar", value: 1 }] });
    const bad = await draw({ text: "7/7", background: "#12", gauges: [{ style: "bar", value: 1, color: "nope" }] });
    expect(bad.data).toBe(plain.data);
  });

  test("no mix of bad colours and odd numbers throws", async () => {
    const number = fc.constantFrom(NaN, Infinity, -Infinity, -1, 0, 0.5, 7, 1e300, undefined, null, "x");
    const color = fc.constantFrom(
      "",
      "nope",
      "#12",
      "transparent",
      "rgb(1 2 3 / 50%)",
      "oklch(70% .1 20)",
      "red",
      5,
      undefined,
    );
    const text = fc.oneof(
      fc.string({ unit: "grapheme" }),
      fc.constantFrom("", "\n", "a\n7/7", "\ud83d", "a b c d\ne\nf\n1"),
    );
    const source = fc.constantFrom("art.png", "gone.png", "fas fa-fire", "", "%", GREEN);
    const few = (item) => fc.array(item, { maxLength: 5 });
    const optional = {
      textColor: color,
      background: color,
      border: color,
      dim: fc.boolean(),
      error: fc.constantFrom("", "", "Why"),
      overlay: fc.record({ color, alpha: number }),
      markers: few(source),
      gauges: few(fc.record({ style: fc.constantFrom("bar", "box", "heart"), value: number, max: number, color })),
      badges: few(fc.record({ corner: fc.constantFrom("topLeft", "bottomRight", "middle"), text, color })),
    };
    const icons = few(fc.record({ source, size: number, x: number, y: number, color }));
    const face = fc.record({ text, icons, ...optional }, { requiredKeys: ["text", "icons"] });
    const cases = fc.sample(fc.tuple(face, fc.constantFrom("key", "strip")), { seed: 1, numRuns: 150 });
    const starts = await page.evaluate(
      (all) => Promise.all(all.map(async (args) => (await renderer.draw(...args))[1])),
      cases,
    );
    expect(starts).toEqual(cases.map(() => 0xd8));
  });
});

describe("the worker", () => {
  test("is replaced after a crash, and the waiting face is still drawn", async () => {
    const release = holdBack("/vtt/crash.png");
    const pending = art("crash.png");
    await expect.poll(() => harness.requests).toContain("/vtt/crash.png");
    await page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error("crash"))));
    await expect.poll(() => page.evaluate("workers.length")).toBe(2);
    release();
    expect((await pending).halves()).toEqual(RED_BLUE);
  });

  test("that crashes as it starts gives a clear error, and is tried again for the next face", async () => {
    files.set("/vtt/throws.js", "throw new Error('crash');");
    await page.evaluate("wrongWorkers = ['/vtt/throws.js', '/vtt/throws.js']; renderer = newRenderer()");
    await expect(draw({})).rejects.toThrow("Reload Foundry");
    expect((await art("art.png")).halves()).toEqual(RED_BLUE);
  });

  test("that does not load from its file starts through an import, and loses no face", async () => {
    await page.evaluate("workers.length = 0; wrongWorkers = ['/vtt/no-such-worker.js']; renderer = newRenderer()");
    expect((await art("art.png")).halves()).toEqual(RED_BLUE);
    expect(await page.evaluate("workers.length")).toBe(2);
  });

  test("starts when the module's scripts come from another origin", async () => {
    await page.evaluate(`renderer = undefined; import("${harness.otherOrigin}/cors/scripts/page.js")`);
    expect((await art("art.png")).halves()).toEqual(RED_BLUE);
    expect(harness.requests).toContainEqual(expect.stringMatching(/^\/cors\/scripts\/.*worker/));
  });
});
