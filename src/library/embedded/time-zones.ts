/** The time zone database, as far as the JavaScript engine's `Intl` shows it. Times and offsets are milliseconds. */

const DAY = 86_400_000;
/** Java knows no change before 1900, and a `Date` of JavaScript ends here. */
const FIRST_TIME = -2_208_988_800_000;
const LAST_TIME = 8.64e15 - 400 * DAY;
/** Daylight time is looked for this far each way, in steps shorter than any winter. */
const SEARCH_DAYS = 360;
const STEP_DAYS = 24;
const KEPT_DAYS = 4096;
/** A locale has abbreviations only for the zones that its people know. */
const NAMING_LOCALES = 'en-US en-GB en-IN en-AU en-NZ en-CA en-IE en-ZA en-SG en-HK ja-JP'.split(' ');

type Style = 'longOffset' | 'short';

export class TimeZones {
  private readonly formats = new Map<string, Intl.DateTimeFormat>();
  private readonly midnights = new Map<string, number>();

  /** `variable` is the value of `TZ`. The engine reads it too, but may answer with an older name for its zone. */
  ofHost(variable: string | undefined): string {
    const names = [variable?.replace(/^:/, ''), new Intl.DateTimeFormat().resolvedOptions().timeZone];
    const region = names.find((name) => name !== undefined && this.exists(name));
    if (region !== undefined) return region;
    const minutes = -new Date().getTimezoneOffset();
    const hhmm = Math.trunc(Math.abs(minutes) / 60) * 100 + (Math.abs(minutes) % 60);
    return minutes === 0 ? 'GMT' : `GMT${minutes < 0 ? '-' : '+'}${String(hhmm).padStart(4, '0')}`;
  }

  exists(zone: string): boolean {
    try {
      // The engine also takes offsets, and names in lower case.
      return /^[A-Z]/.test(zone) && this.name(zone, 0, 'longOffset') !== '';
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  offsetAt(zone: string, time: number): number {
    if (time < FIRST_TIME) return this.offsetAt(zone, Date.now()) - this.savingAt(zone, Date.now());
    const day = Math.floor(Math.min(time, LAST_TIME) / DAY);
    const offset = this.atMidnight(zone, day);
    return offset === this.atMidnight(zone, day + 1) ? offset : this.ask(zone, time);
  }

  /** `Intl` does not say. An offset counts as daylight time if there is a lower one in the year before and after. */
  savingAt(zone: string, time: number): number {
    if (time < FIRST_TIME) return 0;
    const offset = this.offsetAt(zone, time);
    const step = Math.floor(Math.min(time, LAST_TIME) / DAY / STEP_DAYS);
    const lowest = (first: number, direction: number): number => {
      const days = Array.from({ length: SEARCH_DAYS / STEP_DAYS }, (_, n) => (first + n * direction) * STEP_DAYS);
      return Math.min(offset, ...days.map((day) => this.atMidnight(zone, day)));
    };
    return offset - Math.max(lowest(step, -1), lowest(step + 1, 1));
  }

  /** An abbreviation such as `CEST`, or failing that an offset such as `GMT+08:00`. */
  nameAt(zone: string, time: number): string {
    const known = time < FIRST_TIME ? 0 : Math.min(time, LAST_TIME);
    for (const locale of NAMING_LOCALES) {
      const name = this.name(zone, known, 'short', locale);
      if (/^[A-Z]+$/.test(name)) return name;
    }
    return this.name(zone, known, 'longOffset');
  }

  private atMidnight(zone: string, day: number): number {
    const key = `${zone} ${day}`;
    if (this.midnights.size > KEPT_DAYS) this.midnights.clear();
    if (!this.midnights.has(key)) this.midnights.set(key, this.ask(zone, day * DAY));
    return this.midnights.get(key) as number;
  }

  private ask(zone: string, time: number): number {
    const name = this.name(zone, time, 'longOffset');
    const [hours = 0, minutes = 0, seconds = 0] = name.match(/\d+/g)?.map(Number) ?? [];
    return ((hours * 60 + minutes) * 60 + seconds) * (name.includes('+') ? 1000 : -1000);
  }

  private name(timeZone: string, time: number, timeZoneName: Style, locale = 'en-US'): string {
    const key = `${timeZone} ${timeZoneName} ${locale}`;
    const format = this.formats.get(key) ?? new Intl.DateTimeFormat(locale, { timeZone, timeZoneName });
    this.formats.set(key, format);
    return format.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value ?? '';
  }
}
