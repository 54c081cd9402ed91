import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { startServer, type TestServer } from '../support/server.js';
import { button, card, dropFile, idInUrl } from './support/actions.js';
import { inspect, useBrowser } from './support/browser.js';

const openWindow = useBrowser();
let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

async function drop(text: string): Promise<Page> {
  const page = await openWindow(`${server.url}/import`);
  await dropFile(page, 'answers.csv', text);
  return page;
}

function csv(text: string) {
  return { name: 'file.csv', mimeType: 'text/csv', buffer: Buffer.from(text) };
}

/** Confirms the import and gives what was stored. */
async function confirm(page: Page): Promise<any> {
  await button(page, 'Confirm and solve').click();
  await page.waitForURL('**/instances/*');
  const { instance } = await server.data(
    `query ($id: ID!) {
      instance(id: $id) {
        parent { id }
        applicants { nodes { name preferences } }
        posts { nodes { name capacity } }
      }
    }`,
    { id: idInUrl(page) },
  );
  return { ...instance, applicants: instance.applicants.nodes, posts: instance.posts.nodes };
}

test('a post without a limit says so, and keeps it', async () => {
  const page = await drop('Name,1st,2nd\nAnn,Robots,Maps\nBen,Robots,Maps\n');
  await page
    .getByLabel('Add a file of seats')
    .setInputFiles(csv('Post,Seats\nRobots,unlimited\nMaps,2\n'));
  const robots = page.getByLabel('Seats at Robots').and(page.getByPlaceholder('No limit'));
  expect(await robots.inputValue()).toBe('');
  await inspect(page, 'import-unlimited');
  expect((await confirm(page)).posts[0]).toEqual({ name: 'Robots', capacity: 2 ** 31 - 1 });
});

test('warnings show, and seats can be corrected before anything is stored', async () => {
  const page = await drop('Name,1st,2nd\nAnn,Robots,Robots\nBen,Robots,Maps\n');
  await page.getByText(/row 2/i).waitFor();
  await page.getByLabel('Default number of seats').fill('3');
  await page.getByLabel('Seats at Maps').fill('0');
  await inspect(page, 'import-warnings');

  const { posts, parent } = await confirm(page);
  expect(posts).toEqual([
    { name: 'Robots', capacity: 3 },
    { name: 'Maps', capacity: 0 },
  ]);
  expect(parent).toBeNull();
});

test('an error points at the row and blocks the import until the file is mended', async () => {
  const page = await drop('Name,1st,2nd\nAnn,Robots,Maps\nBen,Robotz,Maps\n');
  await page
    .getByLabel('Add a file of seats')
    .setInputFiles(csv('Project,Places\nRobots,1\nMaps,5\n'));
  expect(await page.getByRole('alert').innerText()).toMatch(/row 3.*Robotz/is);
  await inspect(page, 'import-error');
  expect(await button(page, 'Confirm and solve').isDisabled()).toBe(true);

  await page.getByLabel('Drop it here again').setInputFiles(csv('Name,1st,2nd\nBen,Robots,Maps\n'));
  expect((await confirm(page)).posts).toContainEqual({ name: 'Maps', capacity: 5 });
});

test('words are settled in place, in the order in which they are ticked', async () => {
  const page = await drop('Name,Robots,Maps,Chess\nAnn,maybe,no,yes\nBen,yes,maybe,no\n');
  const fix = card(page, 'A question about this file');
  await fix.waitFor();
  await inspect(page, 'import-ambiguous');
  await fix.getByLabel('yes').check();
  await page.getByRole('table', { name: 'Applicants' }).waitFor();
  await fix.getByLabel('maybe').check();

  const { applicants } = await confirm(page);
  expect(applicants[0]).toEqual({ name: 'Ann', preferences: [['Chess'], ['Robots']] });
});

test('the columns can be corrected', async () => {
  const page = await drop('ID,Name,1st,2nd\n17,Ann,Robots,Maps\n18,Ben,Maps,Robots\n');
  await page.getByLabel('Applicant column').selectOption('Name');
  await page.getByRole('checkbox', { name: /^2nd/ }).uncheck();

  const { applicants } = await confirm(page);
  expect(applicants[0]).toEqual({ name: 'Ann', preferences: [['Robots']] });
});

test('the columns on offer keep their places while they are ticked', async () => {
  const page = await drop(
    'Name,Morning 1st choice,Morning 2nd choice,Evening 1st choice,Evening 2nd choice\n' +
      'Ann,Robots,Maps,Chess,Film\n',
  );
  const question = card(page, 'A question about this file');
  await question.getByRole('checkbox').nth(2).check();
  await page.getByRole('table', { name: 'Applicants' }).waitFor();
  await question.getByRole('checkbox').nth(3).check();

  const { applicants } = await confirm(page);
  expect(applicants).toEqual([{ name: 'Ann', preferences: [['Chess'], ['Film']] }]);
});

test('namesakes can be told apart by another column', async () => {
  const page = await drop('Name,Desk,1st,2nd\nAnn,North,Robots,Maps\nAnn,South,Maps,Robots\n');
  await page.getByText('both row 2 and row 3').waitFor();
  await page.getByLabel('Applicant column').selectOption('Desk');

  const { applicants } = await confirm(page);
  expect(applicants.map(({ name }) => name)).toEqual(['North', 'South']);
});

test('a file of several megabytes arrives whole', async () => {
  const rows = Array.from({ length: 100_000 }, (_, index) => `Person ${index},Robots,Maps\n`);
  const page = await drop(`Name,1st,2nd\n${rows.join('')}`);
  expect(await card(page, /choosing among/).innerText()).toContain('100,000 applicants');
});

test('numbers can be declared to be scores', async () => {
  const page = await drop('Name,Robots,Maps\nAnn,35,90\nBen,80,15\n');
  await page.getByLabel('Larger is better').selectOption('true');

  const { applicants } = await confirm(page);
  expect(applicants[0].preferences).toEqual([['Maps'], ['Robots']]);
});

test('one workbook supplies the choices and the seats from different sheets', async () => {
  const sheets = {
    Spring: ['Name,1st,2nd', 'Ann,Robots,Maps'],
    Autumn: ['Name,1st,2nd', 'Ben,Maps,Robots'],
    Projects: ['Project,Places', 'Robots,4', 'Maps,2'],
  };
  const buffer = await writeExcelFile(
    Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((r) => r.split(',')) })),
  ).toBuffer();
  const page = await openWindow(`${server.url}/import`);
  await page
    .getByLabel('Drop a file here')
    .setInputFiles({ name: 'year.xlsx', mimeType: '', buffer });
  await page.getByLabel('Sheet with the choices').selectOption('Autumn');
  await page.getByLabel('Or take the seats from this workbook').selectOption('Projects');

  const { applicants, posts } = await confirm(page);
  expect(applicants).toEqual([{ name: 'Ben', preferences: [['Maps'], ['Robots']] }]);
  expect(posts).toContainEqual({ name: 'Robots', capacity: 4 });
});
