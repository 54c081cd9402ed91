import type { Role } from '../access/tokens.js';
import type { LongList } from '../json/read-json.js';
import type { Operation } from '../operation.js';

/** What we know of one socket. */
export class Peer {
  /** Null until the socket has shown a valid token. */
  role: Role | null = null;
  readonly subscriptionIds = new Set<string>();
  /** By id: the queries, mutations and subscriptions under way. */
  readonly operations = new Map<string, Operation>();
  /** The long lists of the messages that are being handled. */
  readonly longLists = new Map<string, LongList>();
  /** graphql-ws's own table of operations. It tells us in no other way when a client ends a query. */
  protocolTable: object = {};

  /** @param authorization The header of the upgrade, which only clients outside a browser can send. */
  constructor(readonly authorization: string | undefined) {}

  end(id: string): void {
    this.operations.get(id)?.end();
    this.operations.delete(id);
    this.subscriptionIds.delete(id);
  }

  /** Ends the operations that the protocol no longer has. */
  forgetEnded(): void {
    for (const id of this.operations.keys()) if (!(id in this.protocolTable)) this.end(id);
  }

  endAll(): void {
    for (const id of this.operations.keys()) this.end(id);
  }
}
