import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import mime from "mime";
import * as v from "valibot";

const MAX_BODY_BYTES = 1024 * 1024;

/** A refusal whose message is meant for the caller. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** `name` is a file name or an extension, and decides the content type. */
export function send(response: ServerResponse, name: string, body: string | Uint8Array, status = 200): void {
  const type = mime.getType(name) ?? "application/octet-stream";
  const charset = type.startsWith("text/") ? "; charset=utf-8" : "";
  response.writeHead(status, { "Content-Type": type + charset, "Cache-Control": "no-store" }).end(body);
}

export function sendJson(response: ServerResponse, value: unknown, status = 200): void {
  send(response, "json", JSON.stringify(value), status);
}

/** Reads the file that a URL's path names, if it lies inside the folder. */
export async function readInside(folder: string, urlPath: string): Promise<Buffer> {
  try {
    const file = path.join(folder, decodeURIComponent(urlPath));
    if (file.startsWith(path.join(folder, path.sep))) return await readFile(file);
  } catch {
    // A bad escape, a folder and a missing file are all the same to the caller.
  }
  throw new HttpError(404, `There is no file ${urlPath}.`);
}

/** An empty body counts as `{}`. `example` shows the caller a body that would pass. */
export async function readBody<T>(
  request: IncomingMessage,
  schema: v.GenericSchema<unknown, T>,
  example: string,
): Promise<T> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BODY_BYTES) throw new HttpError(413, "The body is larger than 1 MB.");

  try {
    return v.parse(schema, JSON.parse(Buffer.concat(chunks).toString() || "{}"));
  } catch (error) {
    const field = v.isValiError(error) && v.getDotPath(error.issues[0]);
    const cause = `${field ? `"${field}": ` : ""}${(error as Error).message}`;
    throw new HttpError(400, `Bad body (${cause}). Send JSON such as ${example}.`);
  }
}
