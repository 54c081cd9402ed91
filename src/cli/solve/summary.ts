import type { Criterion } from '../../core/criteria/criteria.js';
import { MAX_CAPACITY } from '../../core/limits.js';
import type { Obstacle } from '../../core/named/obstacle.js';
import { viewsOf } from '../../core/named/views.js';
import { type Profile, profileOf, sizeOf } from '../../core/profile.js';
import type { ReadResult } from '../../formats/read-instance.js';
import { greatest } from '../../formats/tally.js';
import type { Outcome } from '../../library/outcome.js';
import { spell } from './messages.js';
import { plural } from './terminal.js';

const BAR_WIDTH = 40;
const MAX_BARS = 15;
const MAX_NAMES = 8;
const PREVIEW_LENGTH = 10;

export function describeInstance({ named, layout }: ReadResult): string {
  const { applicantCount, postCount, groupCount, postCapacity } = named.instance;
  const groups = groupCount > 0 ? `, in ${plural(groupCount, 'group')}` : '';
  const posts = `${plural(postCount, 'post')} with ${describeSeats(postCapacity)}${groups}`;
  return `${plural(applicantCount, 'applicant')}; ${posts}. Layout: ${layout}.`;
}

function describeSeats(capacities: Int32Array): string {
  const limited = capacities.filter((capacity) => capacity < MAX_CAPACITY);
  const seats = plural(
    limited.reduce((sum, capacity) => sum + capacity, 0),
    'seat',
  );
  const unlimited = capacities.length - limited.length;
  if (unlimited === 0) return seats;
  return limited.length === 0
    ? 'no limit on seats'
    : `no limit at ${unlimited.toLocaleString('en')} and ${seats} at the rest`;
}

/** The first lists as they were read, with ties in brackets. */
export function describePreview({
  named,
  applicantColumn,
  preferenceColumns,
}: ReadResult): string[] {
  const lists = viewsOf(named, 'applicants', PREVIEW_LENGTH).map(({ name, preferences }) => {
    const tiers = preferences.map((tier) => (tier.length > 1 ? `(${tier.join(', ')})` : tier[0]));
    return `  ${name}: ${tiers.join(', ')}`;
  });
  const rest = named.instance.applicantCount - lists.length;
  return [
    ...(applicantColumn === null ? [] : [`Applicants from: ${applicantColumn}`]),
    ...(preferenceColumns.length === 0 ? [] : [`Preferences from: ${listOf(preferenceColumns)}`]),
    '',
    ...lists,
    ...(rest > 0 ? [`  and ${rest.toLocaleString('en')} more`] : []),
  ];
}

export function describeOutcome(
  { named }: ReadResult,
  criterion: Criterion,
  outcome: Outcome,
): string[] {
  const { found, obstacle, weight } = outcome;
  const lines: string[] = [];
  if (found) {
    const profile = profileOf(named.instance, found.matching);
    const placed = `${sizeOf(profile).toLocaleString('en')} of ${found.matching.length.toLocaleString('en')}`;
    const total = weight === null ? '' : `, with a total weight of ${weight}`;
    lines.push(
      '',
      `Placed ${placed} by the criterion ${spell(criterion)}${total}:`,
      ...barsOf(profile),
    );
    lines.push('', ...describePopularity(found, obstacle !== null));
  }
  if (obstacle) lines.push('', ...describeObstacle(obstacle));
  return lines;
}

function barsOf({ counts, unmatched }: Profile): string[] {
  const bars = counts.slice(0, MAX_BARS).map((count, at) => ({ label: `choice ${at + 1}`, count }));
  if (counts.length > MAX_BARS) {
    const count = counts.slice(MAX_BARS).reduce((sum, atRank) => sum + atRank, 0);
    bars.push({ label: 'lower', count });
  }
  bars.push({ label: 'unmatched', count: unmatched });
  const highest = greatest(bars.map(({ count }) => count));
  const scale = Math.min(1, BAR_WIDTH / highest);
  return bars.map(({ label, count }) => {
    const figure = String(count).padStart(String(highest).length);
    return `  ${label.padEnd(9)}  ${figure} ${'█'.repeat(Math.ceil(count * scale))}`.trimEnd();
  });
}

function describePopularity(
  { margin, lowerBound }: NonNullable<Outcome['found']>,
  noneIsPopular: boolean,
): string[] {
  if (margin === 0) return ['Popular: no other matching would win a vote against this one.'];
  const verdict = `Not popular: another matching would win against this one by a margin of ${plural(margin, 'vote')}.`;
  if (lowerBound === margin) return [verdict, 'That is proven to be the smallest margin possible.'];
  if (lowerBound !== null) {
    return [
      verdict,
      `The smallest possible is at least ${lowerBound}; a longer --time-limit may get closer.`,
    ];
  }
  return noneIsPopular ? [verdict] : [verdict, 'A popular matching exists: use --among popular.'];
}

function describeObstacle({ applicants, posts, groups, shortfall, remedy }: Obstacle): string[] {
  const seats = remedy.map(
    ({ post, group, seats }) =>
      `${seats} ${post === null ? `for the group ${group}` : `at ${post}`}`,
  );
  return [
    `No popular matching exists: ${plural(applicants.length, 'applicant')} compete for posts that are ${plural(shortfall, 'seat')} short.`,
    `  Applicants:  ${listOf(applicants)}`,
    `  Posts:       ${listOf(posts)}`,
    ...(groups.length > 0 ? [`  Full groups: ${listOf(groups)}`] : []),
    `  Extra seats that would make one exist: ${listOf(seats, 5 * MAX_NAMES)}`,
  ];
}

function listOf(names: string[], most = MAX_NAMES): string {
  const rest = names.length - most;
  return (
    names.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en')} more` : '')
  );
}
