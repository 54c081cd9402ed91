/** Orders timestamps only where every reading of them agrees: 03/04 is in March or in April. */

interface Moment {
  /** In milliseconds: the span within which it lies. A date alone spans its day. */
  earliest: number;
  latest: number;
  /** The name of a time zone that is not given as an offset. */
  zone: string;
}

type DateOrder = 'dayFirst' | 'monthFirst';

const DAY = 86_400_000;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const TIME = /(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?([ap])\.? ?m\b\.?)?/;
const OFFSET = /^(?:z|gmt|utc|(?:gmt|utc)? ?([-+])(\d\d?):?(\d\d)?)$/;
const MAX_LENGTH = 80;

/** A column of timestamps, by row. */
export class Timestamps {
  private orders: DateOrder[] | undefined;

  constructor(private readonly cells: readonly string[]) {}

  /** The position among these whose time is after all the others' beyond doubt; else null. */
  latestOf(positions: number[]): number | null {
    this.orders ??= possibleOrders(this.cells);
    const answers = new Set(this.orders.map((order) => this.latestIn(positions, order)));
    return answers.size === 1 ? [...answers][0] : null;
  }

  private latestIn(positions: number[], order: DateOrder): number | null {
    const moments = positions.flatMap((position) => parseMoment(this.cells[position], order) ?? []);
    if (moments.length < positions.length) return null;
    const last = moments.reduce((left, right) => (right.earliest > left.earliest ? right : left));
    const isEarlier = (moment: Moment): boolean =>
      moment.latest + (moment.zone === last.zone ? 0 : DAY) < last.earliest;
    const beyondDoubt = moments.every((moment) => moment === last || isEarlier(moment));
    return beyondDoubt ? positions[moments.indexOf(last)] : null;
  }
}

/** One 25/03 anywhere in the column shows that days come first, unless there is an 03/25 too. */
function possibleOrders(cells: readonly string[]): DateOrder[] {
  const orders: DateOrder[] = ['dayFirst', 'monthFirst'];
  const ruledOut = new Set<DateOrder>();
  for (const cell of cells) {
    const [, first, second] = /^(\d\d?)[-/.](\d\d?)[-/.]\d/.exec(cell) ?? [];
    if (Number(first) > 12 || /^\d\d?\.\d\d?\.\d/.test(cell)) ruledOut.add('monthFirst');
    if (Number(second) > 12) ruledOut.add('dayFirst');
  }
  return ruledOut.size === 1 ? orders.filter((order) => !ruledOut.has(order)) : orders;
}

function parseMoment(cell: string, order: DateOrder): Moment | null {
  if (cell.length > MAX_LENGTH) return null;
  // The day count of a spreadsheet, or the seconds of Unix: the unit does not matter.
  if (/^(?:\d{5}(?:[.,]\d+)?|\d{10}|\d{13})$/.test(cell)) {
    const count = Number(cell.replace(',', '.'));
    return { earliest: count, latest: /^\d{5}$/.test(cell) ? count + 0.99999 : count, zone: '' };
  }
  const text = cell.toLowerCase();
  const time = TIME.exec(text);
  const day = parseDay(time ? text.slice(0, time.index) : text, order);
  if (day === null) return null;
  if (!time) return { earliest: day, latest: day + DAY - 1, zone: '' };

  const [whole, hours, minutes, seconds, half] = time;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const zone = text.slice(time.index + whole.length).trim();
  const offset = OFFSET.exec(zone);
  // Words after the time that are no zone may be another language's "pm".
  if (!offset && !/^(?:[a-z]{1,4}t|uhr)?$/.test(zone)) return null;
  const [, sign, offsetHours = 0, offsetMinutes = 0] = offset ?? [];
  const ahead = (sign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  const second = Number(seconds?.replace(',', '.') ?? 0);
  const earliest = day + ((hour * 60 + Number(minutes) - ahead) * 60 + second) * 1000;
  return { earliest, latest: earliest + (seconds ? 0 : 59_999), zone: offset ? 'utc' : zone };
}

function parseDay(text: string, order: DateOrder): number | null {
  const numbers = text.match(/\d+/g) ?? [];
  const [first, second, third] = numbers.map(Number);
  const yearFirst = numbers[0]?.length === 4;
  const month = MONTHS.findIndex((name) => text.includes(name)) + 1;
  if (month > 0 && numbers.length === 2) {
    return yearFirst ? dayOf(first, month, second) : dayOf(second, month, first);
  }
  if (numbers.length !== 3 || /[^\d\s\-/.,t]/.test(text)) return null;
  if (yearFirst) return dayOf(first, second, third);
  return order === 'dayFirst' ? dayOf(third, second, first) : dayOf(third, first, second);
}

function dayOf(year: number, month: number, day: number): number | null {
  if (month < 1 || month > 12 || day < 1 || day > 31 || year > 9999) return null;
  return Date.UTC(year < 100 ? 2000 + year : year, month - 1, day);
}
