import { strToU8, zipSync } from "fflate";
import { pageFolder } from "../../profiles/page-folder";
import type { Picture } from "./stage";

const PAGE = "00000000-0000-4000-8000-000000000000";

const key = (action: string, Title: string, Settings: object): object => ({
  Settings,
  States: [{ Title }],
  UUID: `com.material-foundry.material-deck.${action}`,
});

/** A small Material Deck profile, with a key for each kind of remark. */
function oldProfile(): Buffer {
  const keys = [
    key("other", "Pause", { function: "pause", pause: { mode: "toggle" } }),
    ...["1", "2", "3"].map((nr) =>
      key("audio", `Sound ${nr}`, { mode: "soundboard", soundboard: { function: "playSound", nr } }),
    ),
    key("external", "Weather", {}),
  ];
  const Actions = Object.fromEntries(keys.map((each, column) => [`${column},0`, each]));
  const json = (value: object): Uint8Array => strToU8(JSON.stringify(value));
  const folder = {
    "manifest.json": json({ Name: "Mine", Pages: { Pages: [PAGE] }, Version: "2.0" }),
    [`Profiles/${pageFolder(PAGE)}/manifest.json`]: json({ Controllers: [{ Type: "Keypad", Actions }] }),
  };
  return Buffer.from(zipSync({ [`${PAGE}.sdProfile`]: folder }));
}

export const CONVERT_PICTURE: Picture = {
  flags: ["--blank"],
  async take(stage) {
    const window = await stage.openWindow("convertMenu");
    const choose = window.getByRole("button", { name: "Choose a profile" });
    const [chooser] = await Promise.all([stage.page.waitForEvent("filechooser"), choose.click()]);
    await chooser.setFiles({ name: "Mine.streamDeckProfile", mimeType: "application/zip", buffer: oldProfile() });
    return stage.snap(window, window.getByRole("region"));
  },
};
