import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  coerceInputValue,
  getNullableType,
  getVariableValues,
  type GraphQLInputType,
  type GraphQLSchema,
  isInputObjectType,
  isListType,
  type OperationDefinitionNode,
  typeFromAST,
} from 'graphql';
import { type Path, Problems } from '../../core/errors.js';
import { type PackedList, packPiece } from '../../service/support/packed-list.js';
import { invalidValue } from '../errors.js';
import type { Variables } from '../limits/page-cost.js';
import { type LongList, parsePiece } from './read-json.js';

interface Place {
  list: LongList;
  type: GraphQLInputType;
  /** Where the list is as sent, and where it is after GraphQL wraps single items in lists. */
  path: Path;
  coercedPath: Path;
}

/**
 * Checks and packs the long lists among an operation's variables, a piece at a time; graphql-js
 * would check each in one go. Their stand-ins in `variables` are emptied, for graphql-js to check
 * the rest. Returns the coerced variables with the packed lists in place, or null if there are none.
 */
export async function packVariables(
  schema: GraphQLSchema,
  { variableDefinitions = [] }: OperationDefinitionNode,
  variables: Variables,
  longLists: Map<string, LongList>,
): Promise<Variables | null> {
  if (longLists.size === 0) return null;
  const places: Place[] = [];

  function find(value: unknown, given: GraphQLInputType, path: Path, coercedPath: Path): void {
    if (typeof value !== 'object' || value === null) return;
    const type = getNullableType(given);
    if (Array.isArray(value)) {
      const list = longLists.get(value[0]);
      if (!list) return;
      value.length = 0;
      if (isListType(type)) places.push({ list, type, path, coercedPath });
    } else if (isListType(type)) {
      find(value, type.ofType, path, [...coercedPath, 0]);
    } else if (isInputObjectType(type)) {
      for (const { name, type: fieldType } of Object.values(type.getFields())) {
        find(Reflect.get(value, name), fieldType, [...path, name], [...coercedPath, name]);
      }
    }
  }
  for (const { variable, type } of variableDefinitions) {
    const name = variable.name.value;
    find(variables[name], typeFromAST(schema, type) as GraphQLInputType, [name], [name]);
  }

  const { coerced } = getVariableValues(schema, variableDefinitions, variables, { maxErrors: 1 });
  // Execution finds the same faults, and reports them.
  if (!coerced || places.length === 0) return null;
  const problems = new Problems();
  for (const place of places) setAt(coerced, place.coercedPath, await pack(place, problems));
  problems.throwIfAny();
  return coerced;
}

async function pack({ list, type, path }: Place, problems: Problems): Promise<PackedList> {
  const packedPieces: Uint8Array[] = [];
  let itemsBefore = 0;
  for (const piece of list) {
    const items = parsePiece(piece);
    const coerced = coerceInputValue(items, type, ([index, ...rest], _value, { message }) => {
      const place = [...path, itemsBefore + Number(index), ...rest];
      problems.add(invalidValue(place, message), place);
      if (problems.full) problems.throwIfAny();
    });
    packedPieces.push(packPiece(coerced as unknown[]));
    itemsBefore += items.length;
    await nextTurn();
  }
  return { packedPieces };
}

function setAt(target: object, [key, ...rest]: Path, value: unknown): void {
  if (rest.length === 0) Reflect.defineProperty(target, key, { value });
  else setAt(Reflect.get(target, key), rest, value);
}
