import type { DocumentNode, ParseOptions } from 'graphql';
import { LRUCache } from 'lru-cache';
import { LimitError } from '../../core/errors.js';
import type { HeapShare } from './heap.js';
import { formatCount } from './limits.js';

const MAX_QUERY_LENGTH = 4_000_000;

/** Longer documents hold data rather than a query that will come again. */
export const SHORT_QUERY_LENGTH = 64_000;

const MAX_TOKENS = 500_000;
/** The token, its nodes, and their copy without locations. */
const HEAP_BYTES_PER_TOKEN = 600;

export const PARSE_OPTIONS: ParseOptions = { maxTokens: MAX_TOKENS };

/** Refuses a query that is too long, and reserves the memory to parse any other. */
export function admitQueryText(query: unknown, heap: HeapShare): void {
  if (typeof query !== 'string') return;
  if (query.length > MAX_QUERY_LENGTH) {
    throw new LimitError(
      `The query is longer than ${formatCount(MAX_QUERY_LENGTH)} characters. ` +
        'Send large input as variables.',
    );
  }
  heap.take(Math.min(query.length, MAX_TOKENS) * HEAP_BYTES_PER_TOKEN);
}

/** Whether the parser gave up on the size of a document, or on its nesting, not on its syntax. */
export function isParserLimit(error: unknown): boolean {
  if (error instanceof RangeError) return error.message.includes('call stack');
  return error instanceof Error && /^Syntax Error: .* tokens\. Parsing aborted/.test(error.message);
}

export function createDocumentCache(): LRUCache<string, DocumentNode> {
  return new LRUCache({
    maxSize: 16 * SHORT_QUERY_LENGTH,
    maxEntrySize: SHORT_QUERY_LENGTH,
    sizeCalculation: (document) => document.loc?.end ?? SHORT_QUERY_LENGTH + 1,
  });
}
