import { InputError, type Path, Problems, quote } from '../core/errors.js';
import type { ReadOptions } from './options.js';

/** Something that was dropped, merged or assumed. */
export interface ImportWarning {
  message: string;
  row: number | null;
}

export type FileOption = 'preferences' | 'posts' | 'groups';

/** An option that might settle a fault, and the values that it could take. */
export interface Remedy {
  option: keyof ReadOptions;
  candidates: string[];
}

const MAX_WARNINGS_OF_A_KIND = 50;
const MAX_LISTED = 8;

/** Gathers the warnings and faults of one file. Messages put the names of options in backticks. */
export class Report {
  private readonly problems = new Problems();
  private readonly found: ImportWarning[] = [];
  private readonly countByKind = new Map<string, number>();

  constructor(private readonly file: FileOption) {}

  get warnings(): ImportWarning[] {
    const leftOut = [...this.countByKind]
      .filter(([, count]) => count > MAX_WARNINGS_OF_A_KIND)
      .map(([kind, count]) => ({
        message: this.locate(`There are ${count} ${kind} in all; only the first are listed.`),
        row: null,
      }));
    return [...this.found, ...leftOut];
  }

  warn(message: string, row?: number): void {
    this.found.push({ message: this.locate(message, row), row: row ?? null });
  }

  /** For what may occur in every row: past the first few of a kind, only the count is kept. */
  warnOften(kind: string, describe: () => string, row?: number): void {
    const count = (this.countByKind.get(kind) ?? 0) + 1;
    this.countByKind.set(kind, count);
    if (count <= MAX_WARNINGS_OF_A_KIND) this.warn(describe(), row);
  }

  /** Notes a fault and lets reading go on, until an error could not name any more. */
  fault(message: string, row?: number, remedy?: Remedy): void {
    const option = remedy?.option ?? this.file;
    const path = row === undefined ? [option] : [option, row];
    this.problems.add(this.locate(message, row), path, remedy?.candidates);
    if (this.problems.full) this.throwIfFaulty();
  }

  throwIfFaulty(): void {
    this.problems.throwIfAny();
  }

  /** The error for a fault after which nothing more can be read. */
  refusal(message: string, row?: number): InputError {
    const path = row === undefined ? [this.file] : [this.file, row];
    return new InputError([{ message: this.locate(message, row), path }]);
  }

  /** The error for a doubt that an option would settle. */
  question(
    option: keyof ReadOptions | 'sheet',
    message: string,
    candidates?: readonly string[],
  ): InputError {
    const path: Path = option === 'sheet' ? [this.file, option] : [option];
    return new InputError([
      { message: this.locate(message), path, ...(candidates && { candidates: [...candidates] }) },
    ]);
  }

  private locate(message: string, row?: number): string {
    if (this.file === 'preferences') return row === undefined ? message : `Row ${row}: ${message}`;
    const file = this.file === 'posts' ? 'Posts file' : 'Groups file';
    return row === undefined ? `${file}: ${message}` : `${file}, row ${row}: ${message}`;
  }
}

/** The first few of some texts, in quotes, for a message. */
export function quoteAll(texts: readonly string[]): string {
  const listed = texts.slice(0, MAX_LISTED).map(quote).join(', ');
  return texts.length > MAX_LISTED ? `${listed} and ${texts.length - MAX_LISTED} more` : listed;
}
