import { splitGridHeading } from './grid-heading.js';
import {
  anyWord,
  CHOICE_WORD,
  CHOOSING_WORD,
  PLAIN_CHOICE_HEADING,
  POST_WORD,
  withoutAsides,
  wordsOf,
} from './headings.js';
import { cardinalOf, ordinalOf } from './ordinals.js';

/** A heading that is one of a numbered series. */
export interface NumberedHeading {
  position: number;
  /** Its words without the number. */
  stem: string;
  /** Whether it says that it is a choice. "Project 2" may just as well be a post. */
  certain: boolean;
}

/** "Why is this your 1st choice?" and "Mark 2" are numbered, but are not choices. */
const NOT_A_CHOICE = new RegExp(
  '^(?:why|points|feedback|how (?:much|strongly|well|confident))\\b|\\bfirst name\\b|' +
    '^(?:mark|grade|score|exam|test|quiz|year|semester|address|phone|comment|note|name)s? \\d+$',
);
const REMARK_WORD = anyWord('why|reason|motivation|comment|explain|justify|justification|describe');

export function isRemarkHeading(heading: string): boolean {
  return REMARK_WORD.test(wordsOf(withoutAsides(heading)));
}

export function parseNumberedHeading(heading: string): NumberedHeading | null {
  if (NOT_A_CHOICE.test(wordsOf(heading))) return null;
  // In "Rank them, 1st is best [Robots]" only the bracket tells the columns apart.
  const grid = splitGridHeading(heading).find(({ bracketed }) => bracketed);
  const item = grid && numberAmong(wordsOf(grid.item));
  if (grid && item) return { ...item, stem: `${wordsOf(grid.question)} ${item.stem}`.trim() };
  return numberAmong(wordsOf(withoutAsides(heading))) ?? numberAmong(wordsOf(heading));
}

function numberAmong(text: string): NumberedHeading | null {
  const words = text.replace(/\b(?:no|nr|number|n) (?=\d)/g, '').split(' ');
  const numbered = (at: number, position: number, certain: boolean): NumberedHeading => ({
    position,
    stem: words.toSpliced(at, 1).join(' '),
    certain,
  });

  // "If your first choice is full, what is your second?" asks for the second.
  const ordinals = words.map((word) => ordinalOf(word) ?? 0);
  const highest = Math.max(...ordinals);
  if (highest > 0) {
    const at = ordinals.indexOf(highest);
    const certain =
      words.length === 1 || CHOOSING_WORD.test(text) || POST_WORD.test(words[at + 1] ?? '');
    return numbered(at, highest, certain);
  }

  const cardinals = words.map(cardinalOf);
  for (const side of [-1, 1]) {
    const at = cardinals.findLastIndex(
      (cardinal, index) => cardinal !== null && CHOICE_WORD.test(words[index + side] ?? ''),
    );
    if (at !== -1) return numbered(at, cardinals[at] ?? 0, true);
  }
  const last = cardinals.findLastIndex((cardinal) => cardinal !== null);
  if (last !== -1) return numbered(last, cardinals[last] ?? 0, false);

  const top = words.findIndex((word) => /^(?:top|best|favou?rite)$/.test(word));
  const rest = words.toSpliced(top, 1).join(' ');
  return top !== -1 && PLAIN_CHOICE_HEADING.test(rest) ? numbered(top, 1, true) : null;
}
