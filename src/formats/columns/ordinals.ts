/** By value, from 1: English, then the commonest forms in German, French, Spanish and Dutch. */
const ORDINAL_WORDS = [
  'first erste erster erstwahl erstwunsch premier premiere primera primer eerste',
  'second zweite zweiter zweitwahl zweitwunsch deuxieme segunda segundo tweede',
  'third dritte dritter drittwahl drittwunsch troisieme tercera tercer derde',
  'fourth forth vierte vierter quatrieme cuarta vierde',
  'fifth funfte funfter cinquieme quinta vijfde',
  ...['sixth', 'seventh', 'eighth', 'ninth', 'tenth', 'eleventh', 'twelfth', 'thirteenth'],
  ...['fourteenth', 'fifteenth', 'sixteenth', 'seventeenth', 'eighteenth', 'nineteenth'],
  'twentieth',
];
const NUMBER_WORDS = 'one two three four five six seven eight nine ten'.split(' ');

const ORDINALS = new Map(
  ORDINAL_WORDS.flatMap((forms, index) => forms.split(' ').map((form) => [form, index + 1])),
);

/** 2 for "2nd" or "second". */
export function ordinalOf(word: string): number | null {
  if (/^\d{1,5}(?:st|nd|rd|th|ere?|eme)$/.test(word)) return parseInt(word, 10);
  return ORDINALS.get(word) ?? null;
}

/** 2 for "2" or "two", and for "2e" and "2a", which are ordinals only next to a word like "choice". */
export function cardinalOf(word: string): number | null {
  if (/^\d{1,5}[eoa]?$/.test(word)) return parseInt(word, 10);
  return NUMBER_WORDS.includes(word) ? NUMBER_WORDS.indexOf(word) + 1 : null;
}
