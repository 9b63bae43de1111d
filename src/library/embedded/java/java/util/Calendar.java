package java.util;

import java.io.Serializable;

/** Always lenient. The constants that javac copies into their users are here only where the library needs them. */
public abstract class Calendar implements Serializable, Cloneable, Comparable<Calendar> {

  public static final int ERA = 0;
  public static final int YEAR = 1;
  public static final int MONTH = 2;
  public static final int WEEK_OF_YEAR = 3;
  public static final int WEEK_OF_MONTH = 4;
  public static final int DATE = 5;
  public static final int DAY_OF_YEAR = 6;
  public static final int DAY_OF_WEEK = 7;
  public static final int DAY_OF_WEEK_IN_MONTH = 8;
  public static final int AM_PM = 9;
  public static final int HOUR = 10;
  public static final int HOUR_OF_DAY = 11;
  public static final int MINUTE = 12;
  public static final int SECOND = 13;
  public static final int MILLISECOND = 14;
  public static final int ZONE_OFFSET = 15;
  public static final int DST_OFFSET = 16;
  public static final int FIELD_COUNT = 17;

  protected int[] fields = new int[FIELD_COUNT];
  protected boolean[] isSet = new boolean[FIELD_COUNT];
  protected long time;
  protected boolean isTimeSet;
  protected boolean areFieldsSet;
  /** When each field was last set, counted from the last computation. Of two fields that disagree, the later wins. */
  int[] setAt = new int[FIELD_COUNT];
  private int sets;
  private TimeZone zone = TimeZone.getDefault();

  protected Calendar() {}

  public static Calendar getInstance() {
    return new GregorianCalendar();
  }

  public static Calendar getInstance(TimeZone zone) {
    return new GregorianCalendar(zone);
  }

  protected abstract void computeTime();

  protected abstract void computeFields();

  public abstract void add(int field, int amount);

  public final Date getTime() {
    return new Date(getTimeInMillis());
  }

  public final void setTime(Date date) {
    setTimeInMillis(date.getTime());
  }

  public long getTimeInMillis() {
    if (!isTimeSet) computeTime();
    isTimeSet = true;
    return time;
  }

  public void setTimeInMillis(long millis) {
    time = millis;
    isTimeSet = true;
    areFieldsSet = false;
    complete();
  }

  public int get(int field) {
    complete();
    return fields[field];
  }

  public void set(int field, int value) {
    if (isTimeSet) complete();
    fields[field] = value;
    isSet[field] = true;
    setAt[field] = ++sets;
    isTimeSet = false;
    areFieldsSet = false;
  }

  public final void set(int year, int month, int date) {
    set(YEAR, year);
    set(MONTH, month);
    set(DATE, date);
  }

  public final void set(int year, int month, int date, int hour, int minute) {
    set(year, month, date);
    set(HOUR_OF_DAY, hour);
    set(MINUTE, minute);
  }

  public final void set(int year, int month, int date, int hour, int minute, int second) {
    set(year, month, date, hour, minute);
    set(SECOND, second);
  }

  public final boolean isSet(int field) {
    return isSet[field];
  }

  public final void clear() {
    Arrays.fill(fields, 0);
    Arrays.fill(isSet, false);
    Arrays.fill(setAt, 0);
    isTimeSet = false;
    areFieldsSet = false;
  }

  public TimeZone getTimeZone() {
    return zone;
  }

  public void setTimeZone(TimeZone zone) {
    this.zone = zone;
    areFieldsSet = false;
  }

  public boolean before(Object other) {
    return other instanceof Calendar && compareTo((Calendar) other) < 0;
  }

  public boolean after(Object other) {
    return other instanceof Calendar && compareTo((Calendar) other) > 0;
  }

  public int compareTo(Calendar other) {
    return Long.compare(getTimeInMillis(), other.getTimeInMillis());
  }

  public boolean equals(Object other) {
    return other instanceof Calendar && compareTo((Calendar) other) == 0 && zone.equals(((Calendar) other).zone);
  }

  public int hashCode() {
    return Long.hashCode(getTimeInMillis());
  }

  public Object clone() {
    try {
      Calendar copy = (Calendar) super.clone();
      copy.fields = fields.clone();
      copy.isSet = isSet.clone();
      copy.setAt = setAt.clone();
      copy.zone = (TimeZone) zone.clone();
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  protected void complete() {
    getTimeInMillis();
    if (areFieldsSet) return;
    computeFields();
    Arrays.fill(isSet, true);
    Arrays.fill(setAt, 0);
    sets = 0;
    areFieldsSet = true;
  }
}
