import type { FileInput } from '../generated/graphql.js';

/*
 * The API takes files as base64 inside the JSON of a request. Copying a large file as one string
 * would freeze the page, so the variables carry a short stand-in, and the encoded bytes stay in
 * a Blob until the request is sent.
 */

/** A multiple of three, so that the slices' encodings can be joined without padding. */
const SLICE_BYTES = 3 * 2 ** 17;

/** Users' text cannot match this, since JSON escapes the quotes in it. */
const STAND_IN = /(?<="base64":")(upload-\d+)/;

const uploads = new Map<string, Blob>();

/** Keeps the bytes as they are, so that the server can detect the encoding. */
export async function prepareUpload(file: File): Promise<FileInput> {
  const slices: Blob[] = [];
  for (let start = 0; start < file.size; start += SLICE_BYTES) {
    slices.push(new Blob([await toBase64(file.slice(start, start + SLICE_BYTES))]));
  }
  const standIn = `upload-${uploads.size}`;
  uploads.set(standIn, new Blob(slices));
  return { filename: file.name, base64: standIn };
}

/** A request's body with each stand-in replaced by its file. */
export function withUploads(json: string): BodyInit {
  const parts = json.split(STAND_IN);
  return parts.length === 1 ? json : new Blob(parts.map((part) => uploads.get(part) ?? part));
}

function toBase64(bytes: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = () => reject(reader.error);
    reader.onload = () => resolve((reader.result as string).split(';base64,')[1]);
    reader.readAsDataURL(bytes);
  });
}
