import { describe, expect, it } from 'vitest';
import { csv, lines, problemsOf, read } from './support.js';

const table = (header: string, ...rows: string[]) =>
  lines(`${header},1st,2nd`, ...rows.map((row, at) => `${row},p${at},q`));
const namesOf = async (text, options = {}) =>
  (await read(text, options)).applicants.map(({ name }) => name);

describe('the column that names the applicant', () => {
  it.each([
    [
      ['Name,Student ID', 'Ann,007', 'Bob,12.0'],
      ['007', '12'],
    ],
    [
      ['Name,Email Address', 'Ann,a@x.org', 'Bob,b@x.org'],
      ['a@x.org', 'b@x.org'],
    ],
    [
      ['Name,Username', 'Ann,al1', 'Ann,al2'],
      ['al1', 'al2'],
    ],
    [
      ['Name,Adresse', 'Ann,a@x.org', 'Ann,b@x.org'],
      ['a@x.org', 'b@x.org'],
    ],
    [
      ['Email,Name', 'a@x.org,Ann', ',Bob'],
      ['Ann', 'Bob'],
    ],
    [
      ['Email,Name,What is your name?', 'anonymous,,Ann', 'anonymous,,Bob'],
      ['Ann', 'Bob'],
    ],
    [
      ['First name,Surname', 'Ann,Lee', 'Ann,Roy'],
      ['Ann Lee', 'Ann Roy'],
    ],
    [
      ['Name,Vorname', 'Lee,Ann', 'Lee,Bob'],
      ['Ann Lee', 'Bob Lee'],
    ],
    [
      ['Tutor email,Course ID,Name', 't@x.org,1,Ann', 'u@x.org,2,Bob'],
      ['Ann', 'Bob'],
    ],
    [
      ['ID,Name', '7,Ann', '7,Bob', '7,Cy'],
      ['Ann', 'Bob', 'Cy'],
    ],
    [
      ['Email me the result?,Name', 'Yes,Ann', 'No,Bob'],
      ['Ann', 'Bob'],
    ],
    [
      ['No.,Name', '1,Ann', '2,Bob'],
      ['Ann', 'Bob'],
    ],
    [
      ['Timestamp', '2025-03-01 10:00', '2025-03-01 11:00'],
      ['1', '2'],
    ],
    [
      ['Timestamp,Kandidat', '2025-03-01 10:00,Ann', '2025-03-01 11:00,Bob'],
      ['Ann', 'Bob'],
    ],
    [
      ['Name', '__proto__', 'constructor', 'None', 'Total'],
      ['__proto__', 'constructor', 'None', 'Total'],
    ],
  ])('is found in %j', async ([header, ...rows], names) => {
    expect(await namesOf(table(header, ...rows))).toEqual(names);
  });

  it('is told when there were several, and can be chosen', async () => {
    const text = table('Name,Email', 'Ann,a@x.org');
    expect((await read(text)).warned).toContain('named by "Email", not by "Name"');
    expect(await namesOf(text, { applicantColumn: 'name' })).toEqual(['Ann']);
  });

  it('must be filled in, except in a response that is empty', async () => {
    expect(await problemsOf(table('Name', 'Ann', ''))).toMatchObject([
      { path: ['applicantColumn', 3] },
    ]);
    expect(
      await namesOf(lines('Timestamp,Name,1st,2nd', '2025-03-01,Ann,a,b', '2025-03-02,,,')),
    ).toEqual(['Ann']);
  });

  it('is judged on the whole file, not on its start', async () => {
    const rows = Array.from(
      { length: 1500 },
      (_, at) => `${at === 1400 ? '' : `s${at}@x.org`},S${at}`,
    );
    expect((await read(table('Email,Name', ...rows))).applicantColumn).toBe('Name');
  });
});

describe('someone who answered twice', () => {
  const twice = (first: string, second: string, other = first) =>
    csv([
      ['Timestamp', 'Email', 'Name', '1st', '2nd'],
      [first, 'a@x.org', 'Ann', 'upper', 'q'],
      [other, 'b@x.org', 'Bob', 'q', ''],
      [second, 'A@x.org', 'ann', 'lower', 'q'],
    ]);

  it.each([
    ['2025-03-01 09:00:00', '2025-03-01T10:00:00'],
    ['2025-03-01T11:00:00+02:00', '2025-03-01T10:00:00Z'],
    ['2025/03/01 11:59:00 AM GMT+1', '2025/03/01 12:01:00 PM GMT+1'],
    ['2025/03/01 12:30:00 am EST', '2025/03/01 1:00:00 am EST'],
    ['3/1/25 9:05:00', '3/1/25 10:00:00'],
    ['01/03/2025 10:00', '02/03/2025 09:00'],
    ['28/02/2025 10:00', '01/03/2025 09:00'],
    ['02.03.2025 10:00', '01.04.2025 09:00'],
    ['Saturday, 1 March 2025, 9:15 PM', 'Tuesday, 1 April 2025, 8:15 AM'],
    ['Mar 9, 2025', 'Mar 10, 2025'],
    ['45717.4', '45717.55'],
  ])('counts once: %s is before %s', async (earlier, later) => {
    const { lists, posts, warnings } = await read(twice(earlier, later));
    expect(lists).toEqual(['b@x.org: q', 'A@x.org: lower > q']);
    expect(posts).toHaveLength(2);
    expect(warnings).toContainEqual({ message: expect.stringContaining('again in row 4'), row: 2 });
    expect((await read(twice(later, earlier))).lists[0]).toBe('a@x.org: upper > q');
  });

  it.each([
    ['03/04/2025 10:00', '04/03/2025 10:00'],
    ['2025-03-01 10:00', '2025-03-01 10:00'],
    ['2025-03-01', '2025-03-01 10:00'],
    ['2025-11-02 1:30:00 AM EDT', '2025-11-02 1:10:00 AM EST'],
    ['2025-03-01 9:00 nachm.', '2025-03-01 10:00 vorm.'],
    ['', '2025-03-01 10:00'],
  ])('is an error when %j and %j leave a doubt', async (first, second) => {
    expect(await problemsOf(twice(first, second))).toEqual([
      {
        message: expect.stringContaining('row 2 and row 4'),
        path: ['applicantColumn', 4],
        candidates: ['Timestamp', 'Email', 'Name'],
      },
    ]);
  });

  it('lets another row show that days come first', async () => {
    const { lists } = await read(twice('03/04/2025 10:00', '04/03/2025 10:00', '25/03/2025 10:00'));
    expect(lists[0]).toBe('a@x.org: upper > q');
  });

  it.each([
    ['Name', 'Ann', 'Ann'],
    ['Timestamp,Email,Name', '2025-03-01,a@x.org,Ann Lee', '2025-03-02,a@x.org,Annie'],
    ['Timestamp,Student ID,Email,Name', '2025-03-01,7,a@x.org,Ann', '2025-03-02,7,ann@y.org,Ann'],
  ])('names both rows under %s', async (header, ...rows) => {
    expect((await problemsOf(table(header, ...rows)))[0].message).toContain('row 2 and row 3');
  });

  it('goes by name where an e-mail is shared by people with quite different names', async () => {
    const { applicants, warned } = await read(table('Email,Name', 'a@x.org,Ann', 'a@x.org,Bob'));
    expect(applicants.map(({ name }) => name)).toEqual(['Ann', 'Bob']);
    expect(warned).toContain('in both row 2 and row 3');
  });

  it('does not merge two people who share a name', async () => {
    const text = table('Timestamp,Email,Name', '2025-03-01,a@x.org,Ann', '2025-03-02,b@x.org,Ann');
    expect(await namesOf(text)).toEqual(['a@x.org', 'b@x.org']);
    expect((await problemsOf(text, { applicantColumn: 'Name' }))[0].message).toContain(
      'differ under "Email"',
    );
  });
});

describe('exports', () => {
  const microsoft = (...people: string[]) =>
    table(
      'ID,Start time,Completion time,Email,Name,Last modified time',
      ...people.map((person, at) => `${at + 1},3/1/25 1${at}:00:00,3/1/25 1${at}:05:00,${person},`),
    );

  it('sees through the response IDs of Microsoft Forms', async () => {
    const { lists } = await read(microsoft('a@x.org,Ann', 'b@x.org,Bob', 'a@x.org,Ann'));
    expect(lists).toEqual(['b@x.org: p1 > q', 'a@x.org: p2 > q']);
  });

  it('falls back on them for an anonymous form', async () => {
    expect(await namesOf(microsoft('anonymous,', 'anonymous,'))).toEqual(['1', '2']);
    const { lists, warned } = await read(microsoft('anonymous,Ann', 'anonymous,Ann'));
    expect(lists).toHaveLength(2);
    expect(warned).toContain('row 2 and row 3');
  });

  it.each([true, false])('reads Qualtrics (with import ids: %s)', async (withIds) => {
    const short = [
      'StartDate',
      'EndDate',
      'Status',
      'Progress',
      'Duration (in seconds)',
      'ResponseId',
      'RecipientEmail',
      'LocationLatitude',
      'Q1',
      'Q2_1',
      'Q2_2',
    ];
    const rows = [
      short,
      [
        'Start Date',
        'End Date',
        'Response Type',
        'Progress',
        'Duration (in seconds)',
        'Response ID',
        'Recipient Email',
        'Location Latitude',
        'Your student number',
        'Drag into order - Robots',
        'Drag into order - Maps - old',
      ],
      ...(withIds ? [short.map((name) => `{"ImportId":"${name}"}`)] : []),
      [
        '2025-03-01 09:00:00',
        '2025-03-01 09:01:00',
        'Survey Preview',
        100,
        5,
        'R_0',
        '',
        51.5,
        'test',
        1,
        2,
      ],
      [
        '2025-03-01 10:00:00',
        '2025-03-01 10:01:00',
        'IP Address',
        100,
        60,
        'R_1',
        '',
        51.5,
        1001,
        2,
        1,
      ],
    ];
    expect((await read(csv(rows))).lists).toEqual(['1001: Maps - old > Robots']);
    expect((await read(csv(rows), { preferenceColumns: ['Q2_1', 'Q2_2'] })).lists).toEqual([
      '1001: Maps - old > Robots',
    ]);
  });

  it('reads a Moodle questionnaire', async () => {
    const { lists } = await read(
      lines(
        'Response,Submitted on:,Institution,Department,Course,Group,ID,Full name,Username,Q01_Order->Robots,Q01_Order->Maps',
        '31,01/03/2025 10:00:00,,,CS4,,88,Ann Lee,al1,2,1',
      ),
    );
    expect(lists).toEqual(['88: Maps > Robots']);
  });

  it('reads the two header rows of SurveyMonkey', async () => {
    const { lists } = await read(
      lines(
        'Respondent ID,Collector ID,Start Date,End Date,Your name,Rank these,',
        ',,,,Open-Ended Response,Robots,Maps',
        '1141,42,2025-03-01 10:00,2025-03-01 10:05,Ann,2,1',
      ),
    );
    expect(lists).toEqual(['Ann: Maps > Robots']);
  });
});
