import { expect, onTestFinished, test } from "vitest";
import { startSandbox } from "../../support/sandbox";

const GREEN = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0" fill="#0f0"/></svg>';

test("the built module draws token art from under Foundry's route prefix", async () => {
  const sandbox = await startSandbox(["--blank"]);
  onTestFinished(() => sandbox.stop());
  const table = await sandbox.openTable();
  await table.context().route("**/vtt/my%20art/orc%20%232.svg", (route) => route.fulfill({ body: GREEN }));
  await table.evaluate(async () => {
    const { getRoute } = foundry.utils;
    foundry.utils.getRoute = (path) => `/vtt${getRoute(path)}`;
    const [token] = canvas.tokens.placeables;
    await token.document.update({ "texture.src": "my art/orc #2.svg" });
    token.control();
  });
  await sandbox.deck.put(0, 0, "token");

  const middle = async () =>
    table.evaluate(
      async (url) => {
        const context = new OffscreenCanvas(144, 144).getContext("2d");
        if (url?.startsWith("data:image/jpeg"))
          context.drawImage(await createImageBitmap(await (await fetch(url)).blob()), 0, 0);
        return [...context.getImageData(72, 72, 1, 1).data].map((value) => Math.round(value / 255));
      },
      (await sandbox.deck.key(0, 0)).image,
    );
  await expect.poll(middle).toEqual([0, 1, 0, 1]);
  expect(sandbox.pageErrors).toEqual([]);
});
