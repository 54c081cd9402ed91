import type { Instance } from '../../src/core/instance.js';

function rowsOf({ applicantCount, listStart, listPost }: Instance): string[][] {
  return Array.from({ length: applicantCount }, (_, applicant) => [
    `a${applicant}`,
    ...Array.from(
      listPost.subarray(listStart[applicant], listStart[applicant + 1]),
      (post) => `p${post}`,
    ),
  ]);
}

export function csvOf(instance: Instance): string {
  const rows = rowsOf(instance);
  const header = rows[0].map((_, column) => (column === 0 ? 'ID' : `Choice ${column}`));
  return [header, ...rows].map((row) => row.join()).join('\n');
}

/** The instance as createInstance takes it. */
export function jsonOf(instance: Instance): string {
  const applicants = rowsOf(instance).map(([name, ...posts]) =>
    JSON.stringify({ name, preferences: posts.map((post) => [post]) }),
  );
  return `{"name":"Benchmark","applicants":[${applicants.join()}]}`;
}
