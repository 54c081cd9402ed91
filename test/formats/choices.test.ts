import { describe, expect, it } from 'vitest';
import { csv, lines, problemsOf, read } from './support.js';

const LISTS = ['ann: Robots > Maps > Chess', 'bob: Maps > Robots'];
const BODY = ['ann,Robots,Maps,Chess', 'bob,Maps,Robots,'];

describe('a column for each choice', () => {
  it.each([
    'Student,1st ,2nd ,3rd ',
    'name,Choice 1,Choice 2,Choice 3',
    'ID,preference1,preference2,preference3',
    'Who,FirstChoice,SecondChoice,ThirdChoice',
    'NAME,FIRSTCHOICE,SECONDCHOICE,THIRDCHOICE',
    'Student,1st ,Choice 2,preference3',
    'Student,Pref #1,Pref #2,Pref #3',
    'Student,Choice no. 1,Choice no. 2,Choice no. 3',
    'Student,Choice one,Choice two,Choice three',
    'Student,choice_0,choice_1,choice_2',
    'Student,Top choice,Second choice,Third choice',
    'Student,Project 1,Project 2,Project 3',
    'Student,Option 1,Option 2,Option 3',
    'Student,c1,c2,c3',
    'Student,p1,p2,p3',
    'Student,1,2,3',
    'Student,Rank 1,Rank 2,Rank 3',
    'Student,Choice,Choice,Choice',
    'Student,Choice,Choice2,Choice3',
    'Student,Choice,Choice.1,Choice.2',
    'Student,Choices,,',
    'Student,Preferences',
    'Student,Pick three [1st choice],Pick three [2nd choice],Pick three [3rd choice]',
    'Student,Your top 3 - choice 1,Your top 3 - choice 2,Your top 3 - choice 3',
    'Student,Q3. First choice,Q4. Second choice,Q5. Third choice',
    'Student,First choice (of 3),Second choice (not your first),Third choice (optional)',
    'Your name,Which project do you like first?,If your first choice is full what is your second?,And your third choice?',
    'Student,Which project is your first choice?,What is your 2nd choice?,Third preference',
    'Student,Third year project: 1st choice,Third year project: 2nd choice,Third year project: 3rd choice',
    'Student,Second year choice 1,Second year choice 2,Second year choice 3',
    'Student,First project choice,Second project choice,Third project choice',
    'Student,1st supervisor choice,2nd supervisor choice,3rd supervisor choice',
    'Student,Most preferred project,Second most preferred project,Third most preferred project',
    'Name,Erstwunsch,Zweitwunsch,Drittwunsch',
    'Name,1. Wahl,2. Wahl,3. Wahl',
    'Nom,1er choix,2e choix,3e choix',
    'Nombre,1ª opción,2ª opción,3ª opción',
    'Navn,Valg 1,Valg 2,Valg 3',
    ',Choice 1,Choice 2,Choice 3',
  ])('reads %s', async (header) => {
    const result = await read(lines(header, ...BODY));
    expect([result.layout, result.lists]).toEqual(['CHOICES', LISTS]);
  });

  it('orders the columns by their numbers, not their places or spelling', async () => {
    const numbers = [10, 2, 1, 3, 4, 5, 6, 7, 8, 9];
    const { lists } = await read(
      csv([
        ['name', ...numbers.map((n) => `choice ${n}`)],
        ['ann', ...numbers],
      ]),
    );
    expect(lists).toEqual(['ann: 1 > 2 > 3 > 4 > 5 > 6 > 7 > 8 > 9 > 10']);
  });

  it('passes over other columns before, between and after', async () => {
    const { lists, warned } = await read(
      lines(
        'Timestamp,Name,First year mark,Is this your first choice of degree?,1st choice,Why is this your 1st choice?,Mark 1,2nd choice,Why is this your 2nd choice?,Mark 2,3rd choice,Second language,Consent',
        '2025-03-01 10:00,ann,71,Yes,Robots,I like them,60,Maps,Fun,62,Chess,French,Yes',
        '2025-03-01 11:00,bob,64,No,Maps,Fun,55,Robots,,58,,German,Yes',
      ),
    );
    expect(lists).toEqual(LISTS);
    expect(warned).toContain('Not read: "First year mark"');
  });

  it('passes over the supervisor and the score that go with each choice', async () => {
    const { lists } = await read(
      lines(
        'Name,Choice 1,Choice 1 supervisor,Choice 1 score,Choice 2,Choice 2 supervisor,Choice 2 score',
        'ann,Robots,Dr A,9,Maps,Dr B,4',
        'bob,Maps,Dr B,8,Robots,Dr A,7',
      ),
    );
    expect(lists).toEqual(['ann: Robots > Maps', 'bob: Maps > Robots']);
  });

  it('skips blanks and placeholders, closes the gaps, and keeps who ranked nothing', async () => {
    const { lists, posts, warnings } = await read(
      lines('name,1st,2nd,3rd', 'ann,,N/A,a', 'bob,No Preference,b,-', 'cy,NONE,,', 'di'),
    );
    expect(lists).toEqual(['ann: a', 'bob: b', 'cy:', 'di:']);
    expect(posts).toHaveLength(2);
    expect(warnings).toContainEqual({
      message: expect.stringContaining('"cy" ranked nothing'),
      row: 4,
    });
  });

  it('takes a placeholder for a post when the posts file names it', async () => {
    const { lists } = await read(lines('name,1st,2nd,3rd', 'ann,N/A,-,a'), {
      posts: lines('post,capacity', 'a,1', 'N/A,2'),
    });
    expect(lists).toEqual(['ann: N/A > a']);
  });

  it('keeps the first place of a repeated choice', async () => {
    const { lists, warnings } = await read(lines('name,1st,2nd,3rd', 'ann,a,a,b'));
    expect(lists).toEqual(['ann: a > b']);
    expect(warnings).toEqual([
      { message: 'Row 2: "ann" repeats "a", which keeps its first place.', row: 2 },
    ]);
  });

  it('says nothing about a clean file', async () => {
    expect((await read(lines('name,1st,2nd,3rd', ...BODY))).warnings).toEqual([]);
  });

  it('reads a header alone as an empty instance', async () => {
    expect((await read('name,1st,2nd')).lists).toEqual([]);
  });

  it('reads a single choice', async () => {
    const { lists } = await read(
      lines(
        'Last name\tFirst name\tID number\tGroup\tChoice',
        'Lee\tAnn\t17\t\tRobots, advanced',
        'Roy\tBob\t18\t\tMaps',
      ),
    );
    expect(lists).toEqual(['17: Robots, advanced', '18: Maps']);
  });

  it.each(['Choice 1', 'First choice', 'Preference', 'Project'])(
    'reads numbers under a lone %s as posts',
    async (heading) => {
      expect((await read(lines(`name,${heading}`, 'ann,2', 'bob,1'))).lists).toEqual([
        'ann: 2',
        'bob: 1',
      ]);
    },
  );

  it('warns of a cell that may name two posts', async () => {
    expect((await read(lines('name,1st,2nd', 'ann,"a, b",', 'bob,a,b'))).warned).toContain(
      '"a, b" was read as one post',
    );
  });

  it('bounds its warnings', async () => {
    const rows = Array.from({ length: 500 }, (_, at) => `s${at},a,a`);
    const { warnings } = await read(lines('name,1st,2nd', ...rows));
    expect(warnings).toHaveLength(51);
    expect(warnings[50].message).toContain('500 repeated choices');
  });
});

describe('doubts about the columns', () => {
  const twoSets = lines(
    'Name,1st topic,2nd topic,1st choice of day,2nd choice of day',
    'ann,Robots,Maps,Mon,Tue',
    'bob,Maps,Robots,Tue,Wed',
  );

  it('lists the candidates when there are two sets of choices', async () => {
    expect(await problemsOf(twoSets)).toEqual([
      {
        message: expect.stringMatching(
          /2 sets .*"1st topic".*"1st choice of day".*`preferenceColumns`/,
        ),
        path: ['preferenceColumns'],
        candidates: ['1st topic', '2nd topic', '1st choice of day', '2nd choice of day'],
      },
    ]);
  });

  it.each([
    [{ preferenceColumns: ['2ND TOPIC ', '1st topic'] }, 'ann: Maps > Robots'],
    [{ preferenceColumns: ['Column D', 'Column E'] }, 'ann: Mon > Tue'],
    [{ posts: lines('topic,places', 'Robots,1', 'Maps,1') }, 'ann: Robots > Maps'],
  ])('is settled by %j', async (options, list) => {
    expect((await read(twoSets, options)).lists[0]).toBe(list);
  });

  it('suggests the nearest header for one that is not there', async () => {
    const [problem] = await problemsOf(twoSets, { preferenceColumns: ['1st topik'] });
    expect(problem.message).toContain('The nearest is "1st topic"');
  });

  it('tells equal headers apart, as a form with two sections has them', async () => {
    const text = lines('Name,1st,2nd,1st,2nd', 'ann,a,b,,', 'bob,,,c,d');
    const [{ candidates }] = await problemsOf(text);
    expect((await read(text, { preferenceColumns: candidates })).lists).toEqual([
      'ann: a > b',
      'bob: c > d',
    ]);
  });

  it.each([
    'Name,Project wanted,2nd choice,3rd choice',
    'Name,1st choice,2nd choice,Reserve choice',
  ])('does not drop the odd column of %s', async (header) => {
    const [problem] = await problemsOf(lines(header, 'ann,a,b,c', 'bob,b,c,a'));
    expect(problem.candidates).toEqual(header.split(',').slice(1));
  });

  it('asks whether numbers under numbers are posts or ranks', async () => {
    const text = lines('name,1,2,3', 'ann,2,3,1', 'bob,1,2,3');
    expect(await problemsOf(text)).toMatchObject([
      { path: ['layout'], candidates: ['CHOICES', 'GRID'] },
    ]);
    expect((await read(text, { layout: 'CHOICES' })).lists[0]).toBe('ann: 2 > 3 > 1');
    expect((await read(text, { layout: 'GRID' })).lists[0]).toBe('ann: 3 > 1 > 2');
  });

  it('does not read a favourite and drop its backup', async () => {
    const text = lines('Student,Favourite,Backup', 'ann,a,b', 'bob,b,c');
    expect((await problemsOf(text))[0].candidates).toEqual(['Favourite', 'Backup']);
    expect((await read(text, { layout: 'CHOICES' })).lists).toEqual(['ann: a > b', 'bob: b > c']);
  });

  it('refuses a row that an unquoted comma has shifted', async () => {
    expect(await problemsOf(lines('name,1st,2nd', 'ann,a,b', 'Roy, Bob,a,b'))).toMatchObject([
      { path: ['preferences', 3], message: expect.stringContaining('more cells than headings') },
    ]);
  });

  it('refuses a list of posts given as preferences', async () => {
    const [problem] = await problemsOf(lines('project,capacity,supervisor', 'a,1,X', 'b,2,Y'));
    expect(problem.message).toContain('seem to be posts');
  });
});

describe('a ranking in one cell', () => {
  it.each([
    ['Rank the projects', 'Robots;Maps;Chess;', 'Maps;Robots;'],
    ['Projects', 'Robots;Maps;Chess;', 'Maps;Robots;'],
    ['Order of preference', 'Robots; Maps; Chess', 'Maps; Robots'],
    ['Ranking', 'Robots > Maps > Chess', 'Maps>Robots'],
    ['Ranking', 'Robots\nMaps\nChess', 'Maps\nRobots'],
    ['Preferences', 'Robots, Maps, Chess', 'Maps, Robots'],
    ['Preferences', 'Robots Maps Chess', 'Maps Robots'],
  ])('reads %s as %j', async (heading, ann, bob) => {
    for (const separator of [',', ';', '\t']) {
      const result = await read(
        csv(
          [
            ['Name', heading],
            ['ann', ann],
            ['bob', bob],
          ],
          separator,
        ),
      );
      expect([result.layout, result.lists]).toEqual(['CHOICES', LISTS]);
    }
  });

  it('keeps commas and brackets in titles, and passes over tick boxes and marks', async () => {
    const { lists } = await read(
      csv([
        ['Name', 'Days free', 'Maths', 'Physics', 'Please rank these'],
        ['ann', 'Mon;Tue;', 2, 1, '(New) Robots;Maps, old (2);1) Chess;'],
        ['bob', 'Tue;', 1, 3, 'Maps, old (2);(New) Robots;'],
      ]),
    );
    expect(lists).toEqual([
      'ann: (New) Robots > Maps, old (2) > 1) Chess',
      'bob: Maps, old (2) > (New) Robots',
    ]);
  });

  it('asks which of two rankings is meant', async () => {
    const [problem] = await problemsOf(
      lines('Name,Rank the topics,Rank the days', 'ann,a;b;,x;y;'),
    );
    expect(problem.candidates).toEqual(['Rank the topics', 'Rank the days']);
  });
});

describe('a table without a header', () => {
  it.each([
    [BODY, LISTS],
    [
      ['s1,p1,p2', 's2,p3,p4'],
      ['s1: p1 > p2', 's2: p3 > p4'],
    ],
    [
      ['ann,a', 'bob,b,a,c', 'cy'],
      ['ann: a', 'bob: b > a > c', 'cy:'],
    ],
    [
      ['a,b,c', 'b,a,c', 'a,c,b'],
      ['1: a > b > c', '2: b > a > c', '3: a > c > b'],
    ],
    [
      ['a,b,c', 'a,c,b'],
      ['1: a > b > c', '2: a > c > b'],
    ],
    [
      ['ann,63,17', 'bob,17,42'],
      ['ann: 63 > 17', 'bob: 17 > 42'],
    ],
    [
      ['1001,a,b', '1002,b,a'],
      ['1001: a > b', '1002: b > a'],
    ],
    [
      ['a@example.org,x,y', 'b@example.org,z,w'],
      ['a@example.org: x > y', 'b@example.org: z > w'],
    ],
    [
      ['ann,a;b;', 'bob,b;a;'],
      ['ann: a > b', 'bob: b > a'],
    ],
    [['Project choices for spring', '', ...BODY], LISTS],
    [
      ['Student 1,Project 2,Project 1', 'Student 2,Project 1,Project 3'],
      ['Student 1: Project 2 > Project 1', 'Student 2: Project 1 > Project 3'],
    ],
    [
      ['Student A,Project X,Project Y', 'Student B,Project Y,Project Z'],
      ['Student A: Project X > Project Y', 'Student B: Project Y > Project Z'],
    ],
    [
      ['ann,Lab,Workshop', 'bob,Workshop,Lab'],
      ['ann: Lab > Workshop', 'bob: Workshop > Lab'],
    ],
    [
      ['ann,a,1', 'ann,b,2', 'bob,b,1'],
      ['ann: a > b', 'bob: b'],
    ],
    [
      ['s1;93;1', 's1;53;2', 's2;10;1', 's2;93;2'],
      ['s1: 93 > 53', 's2: 10 > 93'],
    ],
  ])('reads %j', async (rows, lists) => {
    expect((await read(lines(...rows))).lists).toEqual(lists);
  });

  it('asks when nothing shows whether the first row is a header', async () => {
    const text = lines('ann,x,y', 'bob,a,b', 'cy,a,b');
    expect((await problemsOf(text))[0].message).toContain('no header, set `layout`');
    expect((await read(text, { layout: 'CHOICES' })).lists).toEqual([
      'ann: x > y',
      'bob: a > b',
      'cy: a > b',
    ]);
  });

  it('asks whether a first column of numbers holds applicants or choices', async () => {
    const text = lines('1,2,3,4', '2,3,1,4', '3,1,2,4');
    expect(await problemsOf(text, { layout: 'CHOICES' })).toMatchObject([
      { path: ['applicantColumn'] },
    ]);
    const { lists } = await read(text, { layout: 'CHOICES', applicantColumn: 'Column A' });
    expect(lists[1]).toBe('2: 3 > 1 > 4');
  });

  it('names both rows of someone who is listed twice', async () => {
    const [problem] = await problemsOf(lines('ann,a,b,c', 'bob,b,a,c', 'ann,c,a,b'));
    expect(problem.message).toContain('row 1 and row 3');
  });
});

describe('choices that are not numbered', () => {
  it.each([
    'Choice A,Choice B',
    'Choice_A,Choice_B',
    'Choice I,Choice II',
    'Preferred project,Backup project',
    'First choice,Alternative choice',
    'Which project would you most like to do?,Which would be your second choice?',
  ])('reads %s', async (headings) => {
    const { lists } = await read(lines(`Name,${headings}`, 'ann,x,y', 'bob,y,x'));
    expect(lists).toEqual(['ann: x > y', 'bob: y > x']);
  });

  it.each(['Choice A,Choice B', 'Choice I,Choice II', 'Preference a,Preference b'])(
    'never takes numbers under %s for ranks in silence',
    async (headings) => {
      const numbered = lines(`Name,${headings}`, 'ann,63,12', 'bob,12,7');
      expect((await read(numbered)).lists).toEqual(['ann: 63 > 12', 'bob: 12 > 7']);

      const doubtful = lines(`Name,${headings}`, 'ann,1,2', 'bob,2,1');
      expect((await problemsOf(doubtful))[0].message).toContain('Say which with `layout`');
      expect((await read(doubtful, { layout: 'CHOICES' })).lists[1]).toBe('bob: 2 > 1');
      const [first, second] = headings.split(',');
      expect((await read(doubtful, { layout: 'GRID' })).lists[1]).toBe(`bob: ${second} > ${first}`);
    },
  );

  it('warns where it takes the letters of Choice_A and Choice_B for posts', async () => {
    const text = lines('Name,Choice_A,Choice_B', 'ann,1,2', 'bob,2,1');
    const { lists, warnings } = await read(text);
    expect(lists[1]).toBe('bob: B > A');
    expect(warnings[0].message).toContain('set `layout` to CHOICES');
    expect((await read(text, { layout: 'CHOICES' })).lists[1]).toBe('bob: 2 > 1');
    expect((await read(text, { layout: 'GRID' })).warnings).toEqual([]);
  });

  it('warns once of a choice that is given three times', async () => {
    const { warnings } = await read(lines('Name,1st,2nd,3rd', 'ann,x,x,x'));
    expect(warnings).toHaveLength(1);
  });

  it('finds the first choice before numbered ones', async () => {
    const text = lines('Name,Main project,Second project,Third project', 'ann,x,y,z');
    expect((await read(text)).lists).toEqual(['ann: x > y > z']);
  });

  it('does not take a numbered backup for a rank', async () => {
    const { lists } = await read(
      lines('Name,Preferred project,Backup project', 'ann,1,2', 'bob,2,1'),
    );
    expect(lists).toEqual(['ann: 1 > 2', 'bob: 2 > 1']);
  });
});

describe('what stands beside choices that have no header', () => {
  const namesLast = lines('x,y,ann', 'y,x,bob', 'x,y,cy', 'y,x,di', 'x,y,ed');

  it.each([
    [namesLast, 'Column C'],
    [lines('1,2,ann', '2,1,bob'), 'Column C'],
    [lines('ann,x,y,71', 'bob,y,x,64'), 'Column D'],
    [lines('ann,x,y,yes', 'bob,y,x,no'), 'Column D'],
  ])('asks about the odd column of %j', async (text, column) => {
    expect((await problemsOf(text))[0].message).toContain(`Nothing in ${column}`);
  });

  it('takes names from the last column when told to', async () => {
    expect((await read(namesLast, { applicantColumn: 'Column C' })).lists[1]).toBe('bob: y > x');
  });

  it('warns where a remark could be a rare choice', async () => {
    const { warned } = await read(lines('ann,x,y,call me', 'bob,y,x'));
    expect(warned).toContain('Nothing in Column D, such as "call me"');
  });

  it('skips a one-word title that it knows, and warns of one that could be a name', async () => {
    const rows = ['ann,x,y', 'bob,y,x'];
    expect((await read(lines('Choices', ...rows))).lists).toEqual(['ann: x > y', 'bob: y > x']);
    expect((await read(lines('Autumn', ...rows))).warned).toContain('If it is a title');
  });
});
