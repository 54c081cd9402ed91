import { isEnumType, isInputObjectType, isObjectType, isSpecifiedScalarType } from 'graphql';
import { expect, test } from 'vitest';
import { createSchema } from '../../src/api/schema.js';

const schema = createSchema();
const ownTypes = Object.values(schema.getTypeMap()).filter(
  (type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type),
);

function membersOf(type): { name: string; description?: string | null }[] {
  if (isEnumType(type)) return [...type.getValues()];
  return isObjectType(type) || isInputObjectType(type) ? Object.values(type.getFields()) : [];
}

test('every type, field and enum value has a description', () => {
  const undescribed = ownTypes.flatMap((type) =>
    [type, ...membersOf(type)]
      .filter(({ description }) => !description)
      .map(({ name }) => `${type.name}: ${name}`),
  );
  expect(undescribed).toEqual([]);
});

test('every field that takes arguments has a resolver to read them', () => {
  const unresolved = ownTypes.filter(isObjectType).flatMap((type) =>
    Object.values(type.getFields())
      .filter(({ args, resolve }) => args.length > 0 && !resolve)
      .map(({ name }) => `${type.name}.${name}`),
  );
  expect(unresolved).toEqual([]);
});
