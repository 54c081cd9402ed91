import type { Problem } from '../../core/errors.js';

const MAX_CANDIDATES = 60;
/** Quoted text comes from the file, and is left as it is. */
const OPTION_OR_QUOTE = /"(?:[^"\\]|\\.)*"|`([a-zA-Z]+)`/g;

/** Messages name options as the API does: `applicantColumn` is --applicant-column here. */
export function withFlags(message: string): string {
  const file = /^(Posts|Groups) file/.exec(message)?.[1].toLowerCase();
  return message.replace(OPTION_OR_QUOTE, (text, option: string | undefined) => {
    if (option === undefined) return text;
    if (option === 'sheet' && file) return `--${file}-sheet`;
    return `--${flagName(option)}`;
  });
}

export function flagName(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** RANK_MAXIMAL is rank-maximal here. */
export function spell(value: string): string {
  return value.toLowerCase().replaceAll('_', '-');
}

export function describeProblem({ message, candidates = [] }: Problem): string[] {
  const lines = [`error: ${withFlags(message)}`];
  if (message.includes('`higherIsBetter`')) {
    lines.push('  (--higher-is-better means true, and --no-higher-is-better means false.)');
  }
  // The message shortens long headers and long lists.
  const unlisted = candidates.some((candidate) => !message.includes(candidate));
  if (unlisted && candidates.length <= MAX_CANDIDATES) {
    lines.push('  Choose from:', ...candidates.map((candidate) => `    ${candidate}`));
  }
  return lines;
}
