// Dates and times that are all digits and separators.
import { setWord, wordAt } from "./arrays";

/** A step is a word: a byte to match in its low half, or in its high half a field and the fewest digits that it has. */
const YEAR = 1;
const FIELDS = memory.data(7 * 4, 4);
const MONTH_LENGTHS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

function digitAt(bytes: usize): u32 {
  return <u32>load<u8>(bytes) - 0x30;
}

/** Reads the year, month, day, hour, minute and second that the steps name, and says whether the text fits them. */
function readFields(at: usize, end: usize, steps: usize, stepCount: i32): bool {
  let misfits = 0;
  for (let i = 0; i < stepCount; i++) {
    const step = wordAt(steps, i);
    const field = step >> 24;
    if (field == 0) {
      misfits |= (<i32>load<u8>(at++)) ^ step;
    } else if (field == YEAR) {
      const greatest = max(max(digitAt(at), digitAt(at + 1)), max(digitAt(at + 2), digitAt(at + 3)));
      misfits |= <i32>(greatest > 9);
      setWord(FIELDS, YEAR, digitAt(at) * 1000 + digitAt(at + 1) * 100 + digitAt(at + 2) * 10 + digitAt(at + 3));
      at += 4;
    } else {
      const more = (<i32>(digitAt(at + 1) <= 9)) & (<i32>(at + 1 < end));
      misfits |= (<i32>(digitAt(at) > 9)) | (<i32>(1 + more < ((step >> 16) & 0xff)));
      setWord(FIELDS, field, select(digitAt(at) * 10 + digitAt(at + 1), digitAt(at), more));
      at += 1 + more;
    }
  }
  return misfits == 0 && at == end;
}

function isDay(year: u32, month: u32, day: u32): bool {
  if (year == 0 || month - 1 > 11) return false;
  if (day - 1 < <u32>load<u8>(MONTH_LENGTHS + month)) return true;
  return month == 2 && day == 29 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/** Counts years from 1 March, which puts the leap day last. */
function daysSince1970(year: u32, month: u32, day: u32): i32 {
  const isEarly = <u32>(month <= 2);
  const years = year - isEarly;
  const daysFromMarch = (153 * (month + 12 * isEarly - 3) + 2) / 5 + day - 1;
  return <i32>(365 * years + years / 4 - years / 100 + years / 400 + daysFromMarch) - 719468;
}

/**
 * Writes days if `width` is 1, and otherwise microseconds less an offset. Lists the rows of all cells that it cannot
 * read in `others`, and returns how many those are. The steps take at most 48 bytes.
 */
export function parseDatetimeCells(
  cells: usize,
  stride: i32,
  text: usize,
  count: i32,
  values: usize,
  others: usize,
  width: i32,
  steps: usize,
  stepCount: i32,
  offsetSeconds: i32,
): i32 {
  memory.fill(FIELDS, 0, 7 * 4);
  let otherCount = 0;
  for (let row = 0; row < count; row++, cells += stride) {
    const fits = readFields(text + load<i32>(cells), text + load<i32>(cells, 4), steps, stepCount);
    const year = wordAt(FIELDS, YEAR);
    const month = wordAt(FIELDS, 2);
    const day = wordAt(FIELDS, 3);
    const hour = wordAt(FIELDS, 4);
    const minute = wordAt(FIELDS, 5);
    const second = wordAt(FIELDS, 6);
    if (!fits || !isDay(year, month, day) || hour > 23 || max(minute, second) > 59) setWord(others, otherCount++, row);
    const days = daysSince1970(year, month, day);
    const seconds = <i64>days * 86400 + (hour * 3600 + minute * 60 + second - offsetSeconds);
    if (width == 1) setWord(values, row, days);
    else store<i64>(values + (row << 3), seconds * 1000000);
  }
  return otherCount;
}
