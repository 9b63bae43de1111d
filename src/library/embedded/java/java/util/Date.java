package java.util;

import java.io.Serializable;

public class Date implements Serializable, Cloneable, Comparable<Date> {

  private long time;

  public Date() {
    this(System.currentTimeMillis());
  }

  public Date(long time) {
    this.time = time;
  }

  public long getTime() {
    return time;
  }

  public void setTime(long time) {
    this.time = time;
  }

  public boolean before(Date other) {
    return compareTo(other) < 0;
  }

  public boolean after(Date other) {
    return compareTo(other) > 0;
  }

  public int compareTo(Date other) {
    return Long.compare(getTime(), other.getTime());
  }

  public boolean equals(Object other) {
    return other instanceof Date && ((Date) other).getTime() == getTime();
  }

  public int hashCode() {
    return Long.hashCode(getTime());
  }

  public Object clone() {
    try {
      return super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  public String toString() {
    Calendar calendar = Calendar.getInstance();
    calendar.setTimeInMillis(time);
    String day = name("SunMonTueWedThuFriSat", calendar.get(Calendar.DAY_OF_WEEK) - 1);
    String month = name("JanFebMarAprMayJunJulAugSepOctNovDec", calendar.get(Calendar.MONTH));
    String clock = String.join(
      ":",
      twoDigits(calendar.get(Calendar.HOUR_OF_DAY)),
      twoDigits(calendar.get(Calendar.MINUTE)),
      twoDigits(calendar.get(Calendar.SECOND))
    );
    return String.join(
      " ",
      day,
      month,
      twoDigits(calendar.get(Calendar.DATE)),
      clock,
      calendar.getTimeZone().shortName(time),
      String.valueOf(calendar.get(Calendar.YEAR))
    );
  }

  static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }

  private static String name(String names, int index) {
    return names.substring(3 * index, 3 * index + 3);
  }
}
