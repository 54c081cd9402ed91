import {
  isExecutableDefinitionNode,
  Kind,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { LimitError } from '../../core/errors.js';
import { formatCount, type Limits } from './limits.js';
import { fragmentsOf } from './selections.js';

const MAX_SELECTIONS = 5_000;
const MAX_FRAGMENT_NESTING = 50;
/** Validation compares every two selections that share a place in the result. */
const MAX_REPEATS = 100;

/**
 * Refuses a document that is too deep or too wide once its fragments are written out. This comes
 * before validation, whose time can grow much faster than the document. So it trusts nothing, and
 * itself stops after MAX_SELECTIONS steps.
 */
export function assertShape(document: DocumentNode, limits: Limits): void {
  const fragments = fragmentsOf(document);
  const reached = new Set<FragmentDefinitionNode>();
  let selections = 0;
  let aliases = 0;

  /** Adds the fields of a selection set to `fields`, by their names in the result. */
  function collect(
    set: SelectionSetNode,
    fields: Map<string, FieldNode[]>,
    enclosing: SelectionSetNode[],
  ): void {
    const isCycle = enclosing.includes(set);
    if (isCycle) return;
    if (enclosing.length > MAX_FRAGMENT_NESTING) {
      throw new LimitError(`Fragments are nested more than ${MAX_FRAGMENT_NESTING} deep.`);
    }
    for (const selection of set.selections) {
      if (++selections > MAX_SELECTIONS) {
        throw new LimitError(
          `With its fragments written out, the query has over ${formatCount(MAX_SELECTIONS)} selections.`,
        );
      }
      if (selection.kind === Kind.FIELD) {
        addField(selection, fields);
      } else if (selection.kind === Kind.INLINE_FRAGMENT) {
        collect(selection.selectionSet, fields, [...enclosing, set]);
      } else {
        const fragment = fragments.get(selection.name.value);
        if (!fragment) continue;
        reached.add(fragment);
        collect(fragment.selectionSet, fields, [...enclosing, set]);
      }
    }
  }

  function addField(field: FieldNode, fields: Map<string, FieldNode[]>): void {
    if (field.alias && ++aliases > limits.aliases) {
      throw new LimitError(`The operation has more than ${limits.aliases} aliases.`);
    }
    const name = (field.alias ?? field.name).value;
    const repeats = [...(fields.get(name) ?? []), field];
    if (repeats.length > MAX_REPEATS) {
      throw new LimitError(`One field is selected more than ${MAX_REPEATS} times over.`);
    }
    fields.set(name, repeats);
  }

  function descend(sets: SelectionSetNode[], depth: number): void {
    if (sets.length === 0) return;
    if (depth > limits.depth) {
      throw new LimitError(`The operation exceeds the depth limit of ${limits.depth}.`);
    }
    const fields = new Map<string, FieldNode[]>();
    for (const set of sets) collect(set, fields, []);
    for (const repeats of fields.values()) {
      const subsets = repeats.flatMap((field) => field.selectionSet ?? []);
      descend(subsets, depth + 1);
    }
  }

  // Validation also reads the operations that will not run, and the fragments that none uses.
  const definitions = document.definitions.filter(isExecutableDefinitionNode);
  const operations = definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  const allFragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  for (const definition of [...operations, ...allFragments]) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION && reached.has(definition)) continue;
    aliases = 0;
    descend([definition.selectionSet], 1);
  }
}
