import { expect, test } from 'vitest';
import { metric } from '../support/metrics.js';
import { openRawSocket } from '../support/raw.js';
import { startServerForTest } from '../support/server.js';
import { oneTo, startSwapExploration, swap } from '../support/swap.js';

const STEPS = 300;
const COPIES = 100;
const NAME_LENGTH = 5_000;
const BYTES_PER_STEP = 2 * COPIES * NAME_LENGTH;

test('a subscriber that stops reading holds no memory, and misses no step', async () => {
  const server = await startServerForTest();
  const names = ['a', 'b'].map((letter) => letter.repeat(NAME_LENGTH));
  const id = await startSwapExploration(server, names);
  const residentBytes = () => metric(server.url, 'process_resident_memory_bytes');

  const copies = oneTo(COPIES).map((copy) => `copy${copy}: applicant`);
  const query = `subscription { switchApplied(explorationId: "${id}", afterStep: 0) {
    number switch { moves { nodes { ${copies} } } } } }`;
  const { socket, greet, send, receive } = await openRawSocket(server.url);
  await greet();
  send({ id: '1', type: 'subscribe', payload: { query } });
  socket.pause();

  const before = await residentBytes();
  for (let step = 0; step < STEPS; step++) await swap(server, id);
  expect((await residentBytes()) - before).toBeLessThan((STEPS * BYTES_PER_STEP) / 2);

  socket.resume();
  for (const number of oneTo(STEPS)) {
    expect((await receive()).payload.data.switchApplied.number).toBe(number);
  }
  socket.close();
});
