import {
  defaultFieldResolver,
  getNullableType,
  GraphQLString,
  isIntrospectionType,
  isListType,
  isObjectType,
  type FieldNode,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { LimitError } from '../../core/errors.js';
import type { OperationContext } from '../operation.js';
import { formatCount } from './limits.js';
import { fieldsOf } from './selections.js';

/** An item in a list of names or numbers takes far less work and memory than a field does. */
const SCALAR_ITEM_WEIGHT = 0.1;
/** Covers the value in the result, the promise for it, and its JSON. */
const HEAP_BYTES_PER_VALUE = 300;
/** A tier of a preference list, and graphql-js's copy of it. */
const HEAP_BYTES_PER_INNER_LIST = 350;
/** Two bytes each in the JSON, and again when its pieces are joined. */
const HEAP_BYTES_PER_CHARACTER = 4;

/**
 * Makes each list of the schema count against the size of its result. The page cost is an estimate
 * that has to be generous, and not every list is paged; this is what bounds a result's memory.
 */
export function limitResultSize(schema: GraphQLSchema, maxValues: number): void {
  // Every execution, and so every event of a subscription, has its own `variableValues` object.
  const spentByExecution = new WeakMap<object, number>();

  function charge(
    value: unknown,
    { operation }: OperationContext,
    info: GraphQLResolveInfo,
  ): unknown {
    if (typeof value === 'string') operation.heap.take(heapForText(value));
    if (!Array.isArray(value)) return value;
    const valuesPerItem = fieldsBelow(info.fieldNodes, info) || SCALAR_ITEM_WEIGHT;
    const spent = (spentByExecution.get(info.variableValues) ?? 0) + value.length * valuesPerItem;
    spentByExecution.set(info.variableValues, spent);
    if (spent > maxValues) {
      throw new LimitError(
        `The result would hold more than ${formatCount(maxValues)} values. Ask for smaller pages.`,
      );
    }
    operation.heap.take(value.length * valuesPerItem * HEAP_BYTES_PER_VALUE + heapForText(value));
    return value;
  }

  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const fieldType = getNullableType(field.type);
      if (!isListType(fieldType) && fieldType !== GraphQLString) continue;
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = (source, args, context, info) => {
        const value = resolve(source, args, context, info);
        return value instanceof Promise
          ? value.then((all) => charge(all, context, info))
          : charge(value, context, info);
      };
    }
  }
}

/** For a string, or strings in lists. An object's strings are counted when its fields are resolved. */
function heapForText(value: unknown): number {
  if (typeof value === 'string') return HEAP_BYTES_PER_CHARACTER * value.length;
  if (!Array.isArray(value)) return 0;
  return value.reduce((sum: number, item) => sum + heapForText(item), HEAP_BYTES_PER_INNER_LIST);
}

function fieldsBelow(nodes: readonly FieldNode[], info: GraphQLResolveInfo): number {
  let count = 0;
  for (const { selectionSet } of nodes) {
    const fields = fieldsOf(selectionSet, (name) => info.fragments[name]);
    count += fields.length + fieldsBelow(fields, info);
  }
  return count;
}
