import { GraphQLError, Kind, type ValueNode } from 'graphql';

/** Reading and writing digits blocks the main thread, for more than linear time. */
const MAX_DIGITS = 100_000;

function parseBigInt(value: unknown): bigint {
  // A default value has been through here already when the schema is rebuilt with its resolvers.
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number' && Number.isSafeInteger(value)) return BigInt(value);
  if (typeof value !== 'string' || !/^[+-]?\d+$/.test(value)) {
    throw badBigInt('is a string of decimal digits, or a JSON integer below 2^53');
  }
  if (value.length > MAX_DIGITS) throw badBigInt(`has at most ${MAX_DIGITS} digits`);
  return BigInt(value);
}

function badBigInt(rule: string): GraphQLError {
  return new GraphQLError(`A BigInt ${rule}.`);
}

/** Not GraphQLScalarTypes, which would replace the descriptions that the SDL gives. */
export const scalarResolvers = {
  BigInt: {
    serialize: String,
    parseValue: parseBigInt,
    parseLiteral: (node: ValueNode) =>
      parseBigInt(node.kind === Kind.INT || node.kind === Kind.STRING ? node.value : null),
  },
  DateTime: {
    serialize: (value: Date) => value.toISOString(),
  },
};
