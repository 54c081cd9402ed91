import { bestOf } from '../tally.js';
import { splitGridHeading } from './grid-heading.js';
import {
  anyWord,
  CHOICE_WORD,
  CHOOSING_WORD,
  PLAIN_CHOICE_HEADING,
  POST_WORD,
  SUPERVISOR_WORD,
  withoutAsides,
  wordsOf,
} from './headings.js';
import { cardinalOf, ordinalOf } from './ordinals.js';

/** A heading that is one of a numbered set. */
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

const DETAIL_WORD = anyWord('score|mark|grade|feedback|point|strength|weight|confidence|email');
const WANTING_WORD = anyWord('like|want|take|attend');
/** "Third year project" is not somebody's third project. */
const NOT_COUNTED = anyWord('year|semester|term|round|week|day|name|language|class');
const LETTERINGS = ['a b c d e f g h', 'i ii iii iv v vi vii viii ix x'].map((text) =>
  text.split(' '),
);

/** "Choice 1 supervisor" says something about a choice, unless supervisors are what is chosen. */
export function isDetailHeading(heading: string): boolean {
  const words = wordsOf(withoutAsides(heading));
  return REMARK_WORD.test(words) || DETAIL_WORD.test(words) || SUPERVISOR_WORD.test(words);
}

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

/** "Choice B" or "Choice II". Over ranks, such a heading may name a post instead. */
export function parseLetteredHeading(heading: string): NumberedHeading | null {
  const [word, letters, ...rest] = wordsOf(withoutAsides(heading)).split(' ');
  const sequence = LETTERINGS.find((lettering) => lettering.includes(letters));
  if (!sequence || rest.length > 0 || !CHOICE_WORD.test(word)) return null;
  return { position: sequence.indexOf(letters) + 1, stem: word, certain: false };
}

function numberAmong(text: string): NumberedHeading | null {
  const words = text.replace(/\b(?:no|nr|number|n) (?=\d)/g, '').split(' ');
  const numbered = (at: number, position: number | null, certain: boolean): NumberedHeading => ({
    position: position ?? 0,
    stem: words.toSpliced(at, 1).join(' '),
    certain,
  });
  const wordIs = (pattern: RegExp, at: number): boolean => pattern.test(words[at] ?? '');
  const asks = words.length === 1 || CHOOSING_WORD.test(text) || WANTING_WORD.test(text);
  const ordinals = [...words.keys()].filter(
    (at) => ordinalOf(words[at]) !== null && !wordIs(NOT_COUNTED, at + 1),
  );
  const cardinals = [...words.keys()].filter((at) => cardinalOf(words[at]) !== null);

  // "If your first choice is full, what is your second?" asks for the second.
  const ofChoices = ordinals.filter(
    (at) => wordIs(CHOOSING_WORD, at + 1) || (asks && at === words.length - 1),
  );
  const highest = bestOf(ofChoices, (at) => ordinalOf(words[at]) ?? 0).at(0);
  if (highest !== undefined) return numbered(highest, ordinalOf(words[highest]), true);

  const cardinal =
    cardinals.findLast((at) => wordIs(CHOICE_WORD, at - 1)) ??
    cardinals.findLast((at) => wordIs(CHOICE_WORD, at + 1));
  if (cardinal !== undefined) return numbered(cardinal, cardinalOf(words[cardinal]), true);

  const ordinal = ordinals.at(0);
  if (ordinal !== undefined) {
    const following = words.slice(ordinal + 1, ordinal + 4).join(' ');
    const certain = wordIs(POST_WORD, ordinal + 1) || CHOOSING_WORD.test(following);
    return numbered(ordinal, ordinalOf(words[ordinal]), certain);
  }
  const last = cardinals.at(-1);
  if (last !== undefined) return numbered(last, cardinalOf(words[last]), false);

  const top = words.findIndex((word) => /^(?:top|best|most|favou?rite)$/.test(word));
  const rest = words.toSpliced(top, 1).join(' ');
  return top !== -1 && PLAIN_CHOICE_HEADING.test(rest) ? numbered(top, 1, true) : null;
}
