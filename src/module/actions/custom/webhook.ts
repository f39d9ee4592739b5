import { ask } from "../../base/ask";
import type { Clock } from "../../base/clock";
import { t } from "../../base/i18n";
import { UserError } from "../../base/notify";
import { approvedOrigins, setApproval } from "./store";

export interface Webhook {
  address: string;
  method: string;
  body: unknown;
  seconds: number;
}

/** One dialog for a host, however many keys are waiting for it. */
const openQuestions = new Map<string, Promise<boolean>>();

/** Messages name only the host, since the rest of an address is often a secret. */
function failure(reason: string, data?: Record<string, string | number>): UserError {
  return new UserError(t(`custom.webhook.${reason}`, data));
}

function urlOf(address: string): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") throw failure("notHttp");
  if (url.username || url.password) throw failure("credentials");
  return url;
}

async function askAbout(host: string): Promise<boolean> {
  const isApproved = await ask(
    t("custom.webhook.title"),
    t("custom.webhook.question", { host }),
    t("custom.webhook.risk"),
  );
  if (isApproved) await setApproval(host, true);
  return isApproved;
}

async function isApproved(host: string): Promise<boolean> {
  if (approvedOrigins().includes(host)) return true;
  const question = openQuestions.get(host) ?? askAbout(host).finally(() => openQuestions.delete(host));
  openQuestions.set(host, question);
  return question;
}

function contentOf({ method, body }: Webhook): RequestInit {
  if (body == null || body === "") return {};
  if (method === "GET") throw failure("getBody");
  if (typeof body !== "object") return { body: String(body) };
  return { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
}

export async function sendWebhook(webhook: Webhook, clock: Clock, signal: AbortSignal): Promise<void> {
  const [url, content] = [urlOf(webhook.address), contentOf(webhook)];
  const host = url.origin;
  if (!(await isApproved(host))) throw failure("refused", { host });

  const timeout = new AbortController();
  const stopClock = clock.after(webhook.seconds * 1000, () => timeout.abort());
  const response = await fetch(url, {
    ...content,
    method: webhook.method,
    credentials: "omit",
    referrerPolicy: "no-referrer",
    cache: "no-store",
    // A page cannot see where a redirect leads, so none is followed.
    redirect: "manual",
    signal: AbortSignal.any([signal, timeout.signal]),
  })
    .catch(() => {
      throw failure(timeout.signal.aborted ? "timeout" : "unreachable", { host, seconds: webhook.seconds });
    })
    .finally(stopClock);
  response.body?.cancel().catch(() => undefined);
  if (response.type === "opaqueredirect") throw failure("redirect", { host });
  if (!response.ok) throw failure("status", { host, status: response.status });
}
