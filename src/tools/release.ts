import packageJson from "../../package.json";

export interface Release {
  version: string;
  /** Where Foundry looks for updates, and where it gets this version. Absent from a build that is no release. */
  urls?: { manifest: string; download: string };
}

function folderUrl(name: string, value: string): string {
  if (!URL.canParse(value) || !/^https?:/.test(value)) {
    throw new Error(`${name} is "${value}". Give the http(s) address of the folder that will hold the release files.`);
  }
  return value.replace(/\/*$/, "/");
}

/**
 * `DECKHAND_RELEASE_URL` is the folder of this release's files. `DECKHAND_LATEST_URL`, if given, is a folder that
 * always holds the newest manifest, without which Foundry would never see an update.
 */
export function readRelease(env: NodeJS.ProcessEnv): Release {
  const { version } = packageJson;
  if (!env.DECKHAND_RELEASE_URL) return { version };
  const base = folderUrl("DECKHAND_RELEASE_URL", env.DECKHAND_RELEASE_URL);
  const latest = env.DECKHAND_LATEST_URL ? folderUrl("DECKHAND_LATEST_URL", env.DECKHAND_LATEST_URL) : base;
  return { version, urls: { manifest: `${latest}module.json`, download: `${base}module.zip` } };
}
