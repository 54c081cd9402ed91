import { popularExists } from '../../src/core/popular.js';
import { randomStrict } from '../instances.js';
import { checkEqual, printTable } from '../report.js';

const APPLICANTS = 100_000;
const TRIALS = 10;
/** Long enough to stand in for complete lists: only a few applicants in a million run out. */
const LIST_LENGTH = 20;
const POSTS_PER_APPLICANT = [1.3, 1.38, 1.4, 1.42, 1.44, 1.46, 1.55];

/** Mahdian: with random lists, a popular matching exists from about 1.42 posts an applicant. */
export function benchThreshold(): void {
  const found = POSTS_PER_APPLICANT.map((share) => {
    const posts = Math.round(share * APPLICANTS);
    const seeds = Array.from({ length: TRIALS }, (_, trial) => trial + 1);
    return seeds.filter((seed) => popularExists(randomStrict(APPLICANTS, posts, LIST_LENGTH, seed)))
      .length;
  });
  checkEqual('Popular matchings well below the threshold', found[0], 0);
  checkEqual('Popular matchings well above the threshold', found.at(-1), TRIALS);
  printTable(
    'The existence threshold',
    ['posts an applicant', ...POSTS_PER_APPLICANT.map(String)],
    [[`instances of ${TRIALS} with a popular matching`, ...found]],
  );
}
