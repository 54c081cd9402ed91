import {
  type ExecutionResult,
  getArgumentValues,
  type GraphQLSchema,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { Caller, onBehalfOf } from '../service/support/caller.js';
import type { Context } from './context.js';
import { gatherProblems, type PublicError } from './errors.js';
import type { HeapShare } from './limits/heap.js';
import type { Variables } from './limits/page-cost.js';
import { StoredResults } from './stored.js';

/** Work outlives its caller by this long, so that a reloaded page can rejoin it. */
const GRACE_MS = 750;

/** What both transports keep for one operation while it runs. */
export class Operation {
  readonly caller = new Caller();
  readonly stored = new StoredResults();
  /** Set when long lists were packed: graphql-js then has only empty lists in their place. */
  packedVariables: Variables | null = null;
  private hasEnded = false;

  constructor(readonly heap: HeapShare) {}

  /** The errors of a result, as they are sent. */
  report(errors: readonly PublicError[], data: ExecutionResult['data']): readonly PublicError[] {
    return this.stored.mentionIn(gatherProblems(errors), data);
  }

  /** Call once it is answered or its client has gone. Jobs that nobody else needs then stop. */
  end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.heap.close();
    setTimeout(() => this.caller.leave(), GRACE_MS).unref();
  }
}

export type OperationContext = Context & { operation: Operation };

/** Wraps each resolver, to tie its jobs to the caller, pass in packed lists and note its writes. */
export function connectResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    const isMutation = type === schema.getMutationType();
    for (const field of Object.values(type.getFields())) {
      const { resolve } = field;
      if (!resolve) continue;
      field.resolve = (source, given, context: OperationContext, info) => {
        const { caller, packedVariables, stored } = context.operation;
        const args = packedVariables
          ? getArgumentValues(field, info.fieldNodes[0], packedVariables)
          : given;
        const result = onBehalfOf(caller, () => resolve(source, args, context, info));
        return isMutation ? stored.note(String(info.path.key), args, result) : result;
      };
    }
  }
}
