/** What the words of a heading say about its column. */
import { isPlaceholder, withoutAccents } from '../names/spelling.js';
import { countOf } from '../tally.js';
import { ordinalOf } from './ordinals.js';

const MAX_HEADING_LENGTH = 1000;
const MAX_CELLS_SCORED = 100;

const PERSON =
  'student|applicant|candidate|participant|attendee|person|user|pupil|member|respondent|reviewer|' +
  'employee|learner|child|delegate|voter|agent|resident|intern|recipient|bidder|team|' +
  'teilnehmer|schuler|studierende|etudiant|eleve|estudiante|alumno|aluno|studente';
const POST =
  'post|project|proj|topic|course|workshop|session|seminar|module|elective|paper|thesis|' +
  'dissertation|placement|activity|class|lab|club|house|room|slot|shift|job|task|item|school|' +
  'hospital|site|subject|alternative|option|programme|program|tutorial|' +
  'projekt|thema|kurs|projet|sujet|proyecto|tema|progetto|projeto';
const CHOICE =
  'choice|preference|pref|rank|ranking|priority|pick|wish|selection|' +
  'wahl|wunsch|prioritat|praferenz|choix|voeu|vœu|opcion|preferencia|eleccion|scelta|keuze|voorkeur';
const SUPERVISOR =
  'supervisor|advisor|adviser|lecturer|tutor|teacher|professor|prof|instructor|mentor|staff|' +
  'academic|proposer|owner|leader|host|betreuer|encadrant|begeleider';

/** Matches any of the words, or its plural, in a text from wordsOf. */
export function anyWord(words: string): RegExp {
  return new RegExp(`\\b(?:${words})(?:e?s)?\\b`);
}

/** Matches a text from wordsOf that has no other words than these. */
export function onlyWords(words: string): RegExp {
  return new RegExp(`^(?:(?:${words})(?:e?s)?(?: |$))+$`);
}

export const PERSON_WORD = anyWord(PERSON);
export const POST_WORD = anyWord(POST);
export const CHOICE_WORD = anyWord(CHOICE);
export const SUPERVISOR_WORD = anyWord(SUPERVISOR);
export const CHOOSING_WORD = anyWord(
  `${CHOICE}|prefer|preferred|choose|chosen|select|ranked|order|favou?rite|priorities`,
);
export const SCORING_WORD = anyWord('score|rating|rate|point|bid|weight|utility|star');

const CODE = 'id|identifier|number|num|no|nr|code';
const FILLER = 'the|your|my|of|s|please|enter|select|choose|what|is';

export const POST_HEADING = onlyWords(`${POST}|${CODE}|name|title|${FILLER}`);
export const PLAIN_CHOICE_HEADING = onlyWords(`${CHOICE}|${POST}|${CODE}|preferred|${FILLER}`);

/** Facts about an applicant that are numbers, and so could pass for ranks. */
export const BACKGROUND_HEADING = onlyWords(
  'mark|grade|c?gpa|wam|average|avg|mean|total|sum|count|score|result|merit|year|level|semester|' +
    'term|age|phone|mobile|telephone|credit|ect|group|class|cohort|section|rank|comment|note|' +
    'remark|gender|sex|consent|status|progress|duration|finished|allocation|' +
    `exam|final|overall|current|previous|last|study|in|second|any|other|number|${PERSON}|${FILLER}`,
);

/** The heading in lower case without accents or punctuation: "Pref_No1st" gives "pref no 1st". */
export function wordsOf(heading: string): string {
  const spaced = withoutAccents(heading.slice(0, MAX_HEADING_LENGTH).normalize('NFKC'))
    .replace(/(\p{Ll})(?=\p{Lu})/gu, '$1 ')
    .toLowerCase()
    .replace(/\d+(?:st|nd|rd|th|(?:ere?|eme|e|o|a)\b)?/g, ' $& ')
    .replace(/\b(first|second|third|fourth|fifth)(?=choice|pref)/g, '$1 ');
  return (spaced.match(/[\p{L}\p{N}]+/gu) ?? []).join(' ');
}

export function withoutAsides(heading: string): string {
  return heading.slice(0, MAX_HEADING_LENGTH).replace(/\([^()]*\)/g, ' ');
}

/** What a column identifies a row by. A "serial" numbers the responses, not the people. */
export type IdentityKind =
  'id' | 'username' | 'email' | 'name' | 'firstName' | 'lastName' | 'serial';

const IDENTITY_PATTERNS: [IdentityKind, RegExp][] = [
  ['serial', /^(?:(?:response|submission|entry|record|row|serial)(?: id| number| no)?)$/],
  ['serial', /^(?:respondent id|(?:s |sl |sr )?n[or]|index|unnamed 0)$/],
  ['email', anyWord('e ?mail|mail|courriel|correo|e ?mailadress?e?')],
  ['username', anyWord('user ?name|login|benutzername')],
  ['id', anyWord('id|identifier|uid|uun|guid|netid|(?:student|user)id|matri[ck]\\w*')],
  ['id', anyWord(`(?:${PERSON}|registration|reg|roll|exam|enroll?ment) (?:${CODE})`)],
  ['id', anyWord('external (?:data )?reference|student(?:en)?nummer')],
  ['name', /\b(?:full name|(?:first|last) (?:name )?(?:and )?(?:last|first) name)\b/],
  ['name', /\bname (?:and )?surname\b|\bnom (?:et )?prenom\b/],
  ['firstName', anyWord('(?:first|given|fore) ?name|vorname|prenom|voornaam')],
  ['lastName', anyWord('(?:last|family|sur|second) ?name|nachname|apellido|achternaam|cognome')],
  ['name', anyWord('name|fullname|studentname|nom|nombre|nome|naam|navn|namn')],
  ['name', onlyWords(`${PERSON}|who|people`)],
];

/** "Supervisor e-mail" and "Project ID" do not identify the applicant. */
const SOMEONE_ELSE = anyWord(
  `${POST}|${CHOICE}|${SUPERVISOR}|parent|guardian|partner|friend|group|degree|department|collector`,
);
const OWN = new RegExp(
  `\\byour (?:(?:school|university|full|first|last|${PERSON}) )*(?:name|e ?mail|id|number)\\b|` +
    '^school (?:e ?mail|id)\\b',
);
const PLAIN_IDENTITY = onlyWords(
  `${PERSON}|${CODE}|${FILLER}|e|mail|email|address|username|login|name|full|first|last|given|family`,
);

export function identityKindOf(heading: string): IdentityKind | null {
  if (heading === '#') return 'serial';
  const words = wordsOf(withoutAsides(heading));
  if (isAboutSomeoneElse(heading)) return null;
  return IDENTITY_PATTERNS.find(([, pattern]) => pattern.test(words))?.[0] ?? null;
}

export function isAboutSomeoneElse(heading: string): boolean {
  const words = wordsOf(withoutAsides(heading));
  return SOMEONE_ELSE.test(words) && !OWN.test(words);
}

/** Whether the heading can mean nothing else, unlike "Name recognition". */
export function isPlainIdentity(heading: string): boolean {
  const words = wordsOf(withoutAsides(heading));
  if (identityKindOf(heading) === null) return false;
  return !words.includes(' ') || PLAIN_IDENTITY.test(words) || OWN.test(words);
}

const GROUP_WORD = anyWord(`${SUPERVISOR}|group|department|dept|faculty|gruppe|groupe|grupo`);

export function isGroupHeading(heading: string): boolean {
  return GROUP_WORD.test(wordsOf(heading));
}

/** "Project", "Topic no." or "Title", and nothing more. */
export function isPostHeading(heading: string): boolean {
  const words = wordsOf(heading);
  return POST_HEADING.test(words) && (POST_WORD.test(words) || words === 'title');
}

const TIME_HEADING = onlyWords(
  'time|timestamp|stamp|date|datetime|submitted|submission|submit|completion|completed|start|' +
    'started|end|recorded|created|modified|updated|last|entry|response|received|on|at|of|and|utc|' +
    'zeitstempel|horodateur|horodatage|marca|temporal|tijdstempel|datum|fecha',
);

export function isTimeHeading(heading: string): boolean {
  const words = wordsOf(withoutAsides(heading));
  return TIME_HEADING.test(words) && !/^(?:last|entry|response|submission|on|at|and)$/.test(words);
}

const TABLE_HEADING = onlyWords(
  `${POST}|${CHOICE}|${SUPERVISOR}|${CODE}|title|group|score|capacity|place|seat|max|maximum|of|${PERSON}`,
);

/** "Rank the projects [Robots]". */
export function isRankGridHeading(heading: string): boolean {
  return heading.endsWith(']') && /\brank\b/.test(wordsOf(heading.split('[')[0]));
}

/** How many cells of a row read as headings; 0 for a row of data. */
export function headerScore(row: readonly string[]): number {
  const cells = row.slice(0, MAX_CELLS_SCORED);
  const plain = countOf(
    cells,
    (cell) =>
      !/^n[or]$/i.test(cell) &&
      !isPlaceholder(cell) &&
      (isPlainIdentity(cell) || isTimeHeading(cell) || TABLE_HEADING.test(wordsOf(cell))) &&
      !/\d/.test(cell),
  );
  const numbered = countOf(cells, (cell) => {
    const words = wordsOf(cell);
    return CHOICE_WORD.test(words)
      ? /\d|first|second|third/.test(words)
      : ordinalOf(words) !== null;
  });
  const known = plain + countOf(cells, isRankGridHeading);
  // "1st choice" beside a person's name is an answer in a form's grid, not a heading.
  return known > 0 || numbered === countOf(cells, Boolean) ? known + numbered : 0;
}
