import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, LimitError } from '../../src/core/errors.js';
import { buildInstance } from '../../src/core/named/build-instance.js';
import { csv, lines, read } from './support.js';
import { workbook } from './workbook-support.js';

const ENDINGS = [
  '',
  ' Café',
  ', part two',
  '; x',
  ' "quoted"',
  ' 12"',
  ' (new)',
  ': 機械',
  ' 🙂',
  ' - [a]',
  '=1',
];

/** Names that differ in a letter, with the characters that trouble each format. */
const namesFrom = (prefix: string, minLength: number, maxLength: number) =>
  fc
    .array(fc.constantFrom(...ENDINGS), { minLength, maxLength })
    .map((endings) =>
      endings.map((ending, at) => `${prefix}${String.fromCharCode(97 + at)}${ending}`),
    );

const tiersOf = (posts: string[], withTies: boolean) =>
  fc
    .tuple(fc.shuffledSubarray(posts), fc.array(fc.boolean(), { minLength: 8, maxLength: 8 }))
    .map(([list, tied]) =>
      list.reduce<string[][]>((tiers, post, at) => {
        if (withTies && tied[at] && at > 0) tiers.at(-1)!.push(post);
        else tiers.push([post]);
        return tiers;
      }, []),
    )
    .map((tiers) => tiers.map((tier) => tier.toSorted()));

const instances = (withTies: boolean) =>
  fc
    .tuple(namesFrom('Sx', 1, 6), namesFrom('Px', 2, 6))
    .chain(([names, posts]) =>
      fc.record({
        applicants: fc.tuple(
          ...names.map((name) =>
            tiersOf(posts, withTies).map((preferences) => ({ name, preferences })),
          ),
        ),
        posts: fc.tuple(
          ...posts.map((name) => fc.nat(3).map((capacity) => ({ name, capacity, group: null }))),
        ),
      }),
    )
    .filter(({ applicants }) => applicants.some(({ preferences }) => preferences.length > 0));

const rankOf = (tiers, post) => tiers.findIndex((tier) => tier.includes(post)) + 1 || null;
const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

const TABLES = {
  CHOICES: ({ applicants, posts }) => [
    ['Student', ...posts.map((_, at) => `Choice ${at + 1}`)],
    ...applicants.map(({ name, preferences }) => [name, ...preferences.flat()]),
  ],
  GRID: ({ applicants, posts }) => [
    ['Student', ...posts.map(({ name }) => name)],
    ...applicants.map(({ name, preferences }) => [
      name,
      ...posts.map((post) => rankOf(preferences, post.name)),
    ]),
  ],
  LONG: ({ applicants }) => [
    ['Student', 'Project', 'Rank'],
    ...applicants.flatMap(({ name, preferences }) =>
      preferences.length === 0
        ? [[name]]
        : preferences.flatMap((tier, at) => tier.map((post) => [name, post, at + 1])),
    ),
  ],
};

const TEXTS = {
  LISTS: ({ applicants }) =>
    lines(
      ...applicants.map(
        ({ name, preferences }) =>
          `${quoted(name)}: ${preferences.map((tier) => `(${tier.map(quoted).join(' ')})`).join(' ')}`,
      ),
    ),
  PREFLIB: ({ applicants, posts }) => {
    const numberOf = (name) => posts.findIndex((post) => post.name === name) + 1;
    return lines(
      ...posts.map(({ name }, at) => `# ALTERNATIVE NAME ${at + 1}: ${name}`),
      ...applicants.map(
        ({ preferences }) => `1: ${preferences.map((tier) => `{${tier.map(numberOf)}}`)}`,
      ),
    );
  },
};

const separators = fc.constantFrom(',', ';', '\t');
const write = (layout, instance, separator) =>
  layout in TABLES ? csv(TABLES[layout](instance), separator) : TEXTS[layout](instance);
const postsFile = ({ posts }, separator) =>
  csv([['Project', 'Capacity'], ...posts.map(({ name, capacity }) => [name, capacity])], separator);

describe.each([...Object.keys(TABLES), ...Object.keys(TEXTS)])('%s', (layout) => {
  const arbitrary = instances(layout !== 'CHOICES');

  it('reads back what was written, with or without a posts file', async () => {
    await fc.assert(
      fc.asyncProperty(arbitrary, separators, async (instance, separator) => {
        const applicants = instance.applicants.map((applicant, at) =>
          layout === 'PREFLIB' ? { ...applicant, name: String(at + 1) } : applicant,
        );
        const text = write(layout, instance, separator);
        expect(await read(text)).toMatchObject({ layout, applicants });
        const { named } = await read(text, { posts: postsFile(instance, separator) });
        expect(named).toEqual(buildInstance({ ...instance, applicants }));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('gives a sound instance or a clear error, however it is mangled', async () => {
    await fc.assert(
      fc.asyncProperty(
        arbitrary,
        separators,
        edits,
        fc.boolean(),
        async (instance, separator, changes, inPosts) => {
          const files = [write(layout, instance, separator), postsFile(instance, separator)].map(
            (text) => Buffer.from(text),
          );
          files[Number(inPosts)] = mangle(files[Number(inPosts)], changes);
          await expectSoundOrRefused(files[0], {
            posts: changes.length % 2 || inPosts ? files[1] : undefined,
          });
        },
      ),
      { seed: 2, numRuns: 400 },
    );
  });
});

it.each(Object.keys(TABLES))(
  'reads back %s from a workbook, and survives damage to it',
  async (layout) => {
    await fc.assert(
      fc.asyncProperty(instances(layout !== 'CHOICES'), edits, async (instance, changes) => {
        const bytes = await workbook({ Answers: TABLES[layout](instance) });
        expect(await read(bytes)).toMatchObject({ layout, applicants: instance.applicants });
        await expectSoundOrRefused(mangle(bytes, changes), {});
      }),
      { seed: 3, numRuns: 40 },
    );
  },
);

it('survives any table of likely cells, under any options', async () => {
  const cell = fc.constantFrom(
    ...[
      '',
      '',
      'name',
      'ID',
      'email',
      'project',
      'rank',
      'capacity',
      'supervisor',
      'Timestamp',
      'Choices',
    ],
    ...[
      '1st',
      '2nd',
      'Q [a]',
      'Q [b]',
      '0',
      '1',
      '2',
      '2.5',
      'a',
      'b',
      'A',
      'a;b;',
      'yes',
      'N/A',
      'x@y.org',
      '2025-03-01 10:00',
    ],
  );
  const table = fc
    .array(fc.array(cell, { maxLength: 5 }), { maxLength: 5 })
    .map((rows) => csv(rows));
  const options = fc.record(
    {
      posts: table,
      groups: table,
      layout: fc.constantFrom(...Object.keys(TABLES), ...Object.keys(TEXTS)),
      applicantColumn: cell,
      preferenceColumns: fc.array(cell, { maxLength: 2 }),
      higherIsBetter: fc.boolean(),
      acceptable: fc.array(cell, { maxLength: 2 }),
    },
    { requiredKeys: [] },
  );
  const few = fc
    .tuple(options, fc.nat(6), fc.nat(6))
    .map(([all, ...kept]) =>
      Object.fromEntries(Object.entries(all).filter((_, at) => kept.includes(at))),
    );
  await fc.assert(fc.asyncProperty(table, few, expectSoundOrRefused), { seed: 4, numRuns: 5000 });
});

const edits = fc.array(
  fc.record({
    at: fc.nat(),
    cut: fc.oneof(fc.nat(3), fc.nat(200)),
    put: fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc.constantFrom(...'",;\t\n\r:(){}#0', '999999999999').map((text) => Buffer.from(text)),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);

function mangle(bytes: Buffer, changes): Buffer {
  return changes.reduce((current, { at, cut, put }) => {
    const start = at % (current.length + 1);
    return Buffer.concat([current.subarray(0, start), put, current.subarray(start + cut)]);
  }, bytes);
}

/** Sound means that the instance passes every check of one given by names, and packs alike. */
async function expectSoundOrRefused(preferences, options) {
  const result = await read(preferences, options).catch((error) => error);
  if (result instanceof InputError || result instanceof LimitError) {
    expect(result.message).not.toMatch(/undefined|NaN|\[object|Cannot read prop/);
  } else if (result instanceof Error) {
    throw result;
  } else {
    expect(result.named).toEqual(buildInstance(result));
  }
}
