package java.util;

/** Julian before 15 October 1582. Weeks start on Sunday, and the first is the one with the first day in it. */
public class GregorianCalendar extends Calendar {

  public static final int BC = 0;
  public static final int AD = 1;
  private static final long DAY_MILLIS = 86_400_000;
  /** Days are counted from 1 January 1970. */
  private static final long FIRST_GREGORIAN_DAY = -141_427;

  public GregorianCalendar() {
    this(TimeZone.getDefault());
  }

  public GregorianCalendar(TimeZone zone) {
    setTimeZone(zone);
    setTimeInMillis(System.currentTimeMillis());
  }

  public GregorianCalendar(int year, int month, int date) {
    set(year, month, date);
  }

  public GregorianCalendar(int year, int month, int date, int hour, int minute) {
    set(year, month, date, hour, minute);
  }

  public GregorianCalendar(int year, int month, int date, int hour, int minute, int second) {
    set(year, month, date, hour, minute, second);
  }

  public boolean isLeapYear(int year) {
    return year % 4 == 0 && (year <= 1582 || year % 100 != 0 || year % 400 == 0);
  }

  public void add(int field, int amount) {
    if (field == YEAR || field == MONTH) {
      int date = get(DATE);
      set(field, get(field) + amount);
      long length = day(year(), fields[MONTH] + 1L, 1) - day(year(), fields[MONTH], 1);
      // The month of the reform is short of days, but its dates still run to 31.
      set(DATE, length < 28 ? date : (int) Math.min(date, length));
      complete();
    } else if (millisIn(field) < DAY_MILLIS / 2) {
      setTimeInMillis(getTimeInMillis() + amount * millisIn(field));
    } else {
      addOnClock(amount * millisIn(field));
    }
  }

  protected void computeTime() {
    long hour = Math.max(setAt[HOUR], setAt[AM_PM]) > setAt[HOUR_OF_DAY]
      ? fields[AM_PM] * 12L + fields[HOUR]
      : fields[HOUR_OF_DAY];
    long local =
      resolveDay() * DAY_MILLIS + ((hour * 60 + fields[MINUTE]) * 60 + fields[SECOND]) * 1000 + fields[MILLISECOND];
    boolean offsetGiven = setAt[ZONE_OFFSET] > 0 || setAt[DST_OFFSET] > 0;
    time = local - (offsetGiven ? fields[ZONE_OFFSET] + fields[DST_OFFSET] : offsetOnClock(local));
  }

  protected void computeFields() {
    int offset = getTimeZone().getOffset(time);
    fields[ZONE_OFFSET] = getTimeZone().standardOffset(time);
    fields[DST_OFFSET] = offset - fields[ZONE_OFFSET];
    int millis = (int) Math.floorMod(time + offset, DAY_MILLIS);
    fields[HOUR_OF_DAY] = millis / 3_600_000;
    fields[AM_PM] = fields[HOUR_OF_DAY] / 12;
    fields[HOUR] = fields[HOUR_OF_DAY] % 12;
    fields[MINUTE] = (millis / 60_000) % 60;
    fields[SECOND] = (millis / 1000) % 60;
    fields[MILLISECOND] = millis % 1000;
    computeDate(Math.floorDiv(time + offset, DAY_MILLIS));
  }

  /** Keeps the time of day across a change of the offset, unless that would change the date. */
  private void addOnClock(long millis) {
    TimeZone zone = getTimeZone();
    long local = getTimeInMillis() + zone.getOffset(time) + millis;
    long adjusted = local - zone.getOffset(time + millis);
    long day = Math.floorDiv(adjusted + zone.getOffset(adjusted), DAY_MILLIS);
    setTimeInMillis(day == Math.floorDiv(local, DAY_MILLIS) ? adjusted : time + millis);
  }

  /** A time that the clocks show twice is the later one. One that they skip has the offset from before. */
  private int offsetOnClock(long local) {
    TimeZone zone = getTimeZone();
    int later = zone.getOffset(local + DAY_MILLIS);
    return zone.getOffset(local - later) == later ? later : zone.getOffset(local - DAY_MILLIS);
  }

  private void computeDate(long day) {
    boolean gregorian = day >= FIRST_GREGORIAN_DAY;
    long year = 1972 + (long) (day / (gregorian ? 365.2425 : 365.25));
    while (firstOfMonth(year, 0, gregorian) > day) year--;
    int month = 11;
    while (firstOfMonth(year, month, gregorian) > day) month--;
    fields[ERA] = year > 0 ? AD : BC;
    fields[YEAR] = (int) (year > 0 ? year : 1 - year);
    fields[MONTH] = month;
    fields[DATE] = (int) (day - firstOfMonth(year, month, gregorian)) + 1;
    long newYear = day(year, 0, 1);
    long first = day(year, month, 1);
    long week = sundayOf(day);
    fields[DAY_OF_YEAR] = (int) (day - newYear) + 1;
    fields[DAY_OF_WEEK] = (int) (day - week) + 1;
    fields[DAY_OF_WEEK_IN_MONTH] = (int) (day - first) / 7 + 1;
    fields[WEEK_OF_MONTH] = (int) (week - sundayOf(first)) / 7 + 1;
    fields[WEEK_OF_YEAR] = week + 7 > day(year + 1, 0, 1) ? 1 : (int) (week - sundayOf(newYear)) / 7 + 1;
  }

  /** The day that the most recently set of the competing fields describes. */
  private long resolveDay() {
    int latest = DATE;
    for (int field = WEEK_OF_YEAR; field <= DAY_OF_WEEK_IN_MONTH; field++) if (setAt[field] > setAt[latest]) latest =
      field;
    if (latest == DAY_OF_WEEK) latest = setAt[WEEK_OF_YEAR] > setAt[WEEK_OF_MONTH]
      ? WEEK_OF_YEAR
      : setAt[DAY_OF_WEEK_IN_MONTH] > setAt[WEEK_OF_MONTH] ? DAY_OF_WEEK_IN_MONTH : WEEK_OF_MONTH;
    long year = year();
    int weekday = valueOr(DAY_OF_WEEK, 1) - 1;
    int count = valueOr(latest, 1);
    switch (latest) {
      case DATE:
        return day(year, fields[MONTH], count);
      case DAY_OF_YEAR:
        return day(year, 0, 1) + count - 1;
      case WEEK_OF_YEAR:
        return sundayOf(day(year, 0, 1)) + 7L * (count - 1) + weekday;
      case WEEK_OF_MONTH:
        return sundayOf(day(year, fields[MONTH], 1)) + 7L * (count - 1) + weekday;
      default:
        long first = day(year, fields[MONTH] + (count < 0 ? 1L : 0L), 1);
        return sundayOf(first + 6 - weekday) + weekday + 7L * (count < 0 ? count : count - 1);
    }
  }

  private long year() {
    int year = valueOr(YEAR, 1970);
    return valueOr(ERA, AD) == BC ? 1L - year : year;
  }

  private int valueOr(int field, int fallback) {
    return isSet[field] ? fields[field] : fallback;
  }

  private static long millisIn(int field) {
    switch (field) {
      case MILLISECOND:
        return 1;
      case SECOND:
        return 1000;
      case MINUTE:
        return 60_000;
      case HOUR:
      case HOUR_OF_DAY:
        return 3_600_000;
      case AM_PM:
        return DAY_MILLIS / 2;
      case DATE:
      case DAY_OF_YEAR:
      case DAY_OF_WEEK:
        return DAY_MILLIS;
      case WEEK_OF_YEAR:
      case WEEK_OF_MONTH:
      case DAY_OF_WEEK_IN_MONTH:
        return 7 * DAY_MILLIS;
      default:
        throw new IllegalArgumentException();
    }
  }

  private static long sundayOf(long day) {
    return day - Math.floorMod(day + 4, 7);
  }

  private static long day(long year, long month, int date) {
    long gregorian = firstOfMonth(year, month, true) + date - 1;
    return gregorian >= FIRST_GREGORIAN_DAY ? gregorian : firstOfMonth(year, month, false) + date - 1;
  }

  /** Counting years from March puts the leap day last. */
  private static long firstOfMonth(long year, long month, boolean gregorian) {
    long years = year + Math.floorDiv(month - 2, 12);
    long days = 365 * years + Math.floorDiv(years, 4) + (153 * Math.floorMod(month - 2, 12) + 2) / 5;
    return gregorian ? days - Math.floorDiv(years, 100) + Math.floorDiv(years, 400) - 719_468 : days - 719_470;
  }
}
