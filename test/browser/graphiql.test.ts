import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startServer, type TestServer } from '../support/server.js';
import {
  applyFirstSwitch,
  button,
  RIVALS,
  seed,
  submitDialog,
  writeInEditor,
} from './support/actions.js';
import { useBrowser } from './support/browser.js';

const QUERY_EDITOR = '.graphiql-query-editor';

const openWindow = useBrowser();
let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

test.each(['/', '/graphiql'])('%s allows scripts from this server only', async (path) => {
  const policy = (await fetch(server.url + path)).headers.get('content-security-policy');
  expect(policy).toContain("default-src 'self'");
  expect(policy).not.toMatch(/(default|script)-src[^;]*unsafe/);
});

test('opens on the example operations, and runs one', async () => {
  const page = await openWindow(`${server.url}/graphiql`);
  await page.locator(QUERY_EDITOR).getByText('CreateAndSolve').waitFor();
  await page.locator('.graphiql-execute-button').click();
  await page.getByRole('menuitem', { name: 'CreateAndSolve' }).click();
  await page.locator('.graphiql-response').getByText('"popularity"').waitFor();
  expect((await server.data('{ instances { totalCount } }')).instances.totalCount).toBe(1);
});

test('checks a query in its worker, and streams a subscription', async () => {
  const { explorationId } = await seed(server, 'Rivals', RIVALS);
  const page = await openWindow(`${server.url}/graphiql`);
  await writeInEditor(page, QUERY_EDITOR, '{ noSuchField }');
  await page.locator('.squiggly-error').first().waitFor();
  await watch(page, explorationId);
  await applyFirstSwitch(await openWindow(`${server.url}/explorations/${explorationId}`));
  expect(await firstStep(page)).toMatch(/"number":\s1/);
});

test('takes a token from the Headers tab, for subscriptions too', async () => {
  const token = 'an-admin-token-for-this-test';
  const guarded = await startServer({ POPMATCH_ADMIN_TOKEN: token });
  onTestFinished(async () => void (await guarded.stop()));
  const { explorationId } = await seed(guarded, 'Rivals', RIVALS);
  const workbench = await openWindow(`${guarded.url}/explorations/${explorationId}`, {
    tolerate: /401/,
  });
  await submitDialog(workbench, { Token: token });
  await applyFirstSwitch(workbench);

  const page = await openWindow(`${guarded.url}/graphiql`, { tolerate: /401/ });
  await button(page, 'Headers').click();
  await writeInEditor(page, '.graphiql-editor-tool', `{ "Authorization": "Bearer ${token}" }`);
  await watch(page, explorationId);
  expect(await firstStep(page)).toMatch(/"number":\s1/);
});

async function watch(page: Page, explorationId: string): Promise<void> {
  const field = `switchApplied(explorationId: "${explorationId}", afterStep: 0) { number }`;
  await writeInEditor(page, QUERY_EDITOR, `subscription Watch { ${field} }`);
  await page.getByRole('tab', { name: 'Watch' }).waitFor();
  await page.locator('.graphiql-execute-button').click();
}

function firstStep(page: Page): Promise<string> {
  return page.locator('.graphiql-response', { hasText: '"number"' }).innerText();
}
