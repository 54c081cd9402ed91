import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer, type TestServer } from '../support/server.js';
import { applyFirstSwitch, RIVALS, seed } from './support/actions.js';
import { useBrowser } from './support/browser.js';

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
  await page.locator('.graphiql-query-editor').getByText('CreateAndSolve').waitFor();
  await page.locator('.graphiql-execute-button').click();
  await page.getByRole('menuitem', { name: 'CreateAndSolve' }).click();
  await page.locator('.graphiql-response').getByText('"popularity"').waitFor();
  expect((await server.data('{ instances { totalCount } }')).instances.totalCount).toBe(1);
});

test('checks a query in its worker, and streams a subscription', async () => {
  const { explorationId } = await seed(server, 'Rivals', RIVALS);
  const page = await openWindow(`${server.url}/graphiql`);
  async function write(operation: string): Promise<void> {
    await page.locator('.graphiql-query-editor .view-lines').click();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.insertText(operation);
  }

  await write('{ noSuchField }');
  await page.locator('.squiggly-error').first().waitFor();
  await write(
    `subscription Watch { switchApplied(explorationId: "${explorationId}", afterStep: 0) { number } }`,
  );
  await page.getByRole('tab', { name: 'Watch' }).waitFor();
  await page.locator('.graphiql-execute-button').click();
  await applyFirstSwitch(await openWindow(`${server.url}/explorations/${explorationId}`));

  const response = page.locator('.graphiql-response');
  await response.getByText('"number"').waitFor();
  expect(await response.innerText()).toMatch(/"number":\s1/);
});
