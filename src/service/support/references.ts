import { isReferenceError } from '../../store/reference-error.js';
import { notFound } from '../errors.js';

/** Awaits a write that refers to something which another request may just have deleted. */
export async function referringTo<T>(subject: string, write: Promise<T>): Promise<T> {
  try {
    return await write;
  } catch (error) {
    throw isReferenceError(error) ? notFound(subject) : error;
  }
}

/** Deletes a row and returns its id. Of several requests that race to do so, one succeeds. */
export async function deleteRow(
  subject: string,
  table: { find(id: string): Promise<unknown>; delete(id: string): Promise<boolean> },
  id: string,
): Promise<string> {
  if ((await table.find(id)) && (await table.delete(id))) return id;
  throw notFound(subject);
}
