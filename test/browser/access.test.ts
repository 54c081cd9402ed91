import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer, type TestServer } from '../support/server.js';
import {
  applyFirstSwitch,
  button,
  downloadCsv,
  RIVALS,
  seed,
  submitDialog,
} from './support/actions.js';
import { inspect, useBrowser } from './support/browser.js';

const ADMIN_TOKEN = 'an-admin-token-for-this-test';
const READ_TOKEN = 'a-read-token-for-this-test';
// Chromium itself logs every refused request.
const tolerate = /status of 40[13]/;

const openWindow = useBrowser();
let server: TestServer;
beforeAll(async () => {
  server = await startServer({
    POPMATCH_ADMIN_TOKEN: ADMIN_TOKEN,
    POPMATCH_READ_TOKEN: READ_TOKEN,
  });
});
afterAll(() => server?.stop());

test('asks until a token is accepted, then uses it for downloads too', async () => {
  const { matchingId } = await seed(server, 'Rivals', RIVALS);
  const page = await openWindow(`${server.url}/matchings/${matchingId}`, { tolerate });
  await page.getByLabel('Token', { exact: true }).fill('a guess');
  await page.keyboard.press('Enter');
  await page.getByText('That token was not accepted').waitFor();
  await inspect(page, 'token');
  await submitDialog(page, { Token: READ_TOKEN });

  expect(await downloadCsv(page)).toMatch(/Ann,(Robots|Compilers)/);
  await page.reload();
  await page.getByText('Who gets what').waitFor();
});

test('a read token follows live, and is told why it cannot make changes', async () => {
  const { explorationId } = await seed(server, 'Rivals', RIVALS);
  const url = `${server.url}/explorations/${explorationId}`;
  const reader = await openWindow(url, { tolerate });
  await submitDialog(reader, { Token: READ_TOKEN });
  await applyFirstSwitch(reader);
  await reader.getByText('Your token can only read').waitFor();

  const admin = await openWindow(url, { tolerate });
  await submitDialog(admin, { Token: ADMIN_TOKEN });
  await applyFirstSwitch(admin);
  await reader.getByText('At step 1').waitFor();

  await button(reader, 'Change token').click();
  await submitDialog(reader, { Token: ADMIN_TOKEN });
  await button(reader, 'Undo').click();
  await admin.getByText('At step 2').waitFor();
  expect(await admin.locator('.step-log li').count()).toBe(2);
});
