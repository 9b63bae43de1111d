package java.util;

import java.io.Serializable;

public abstract class TimeZone implements Serializable, Cloneable {

  private static TimeZone defaultZone;

  private String id;

  public abstract int getOffset(int era, int year, int month, int day, int dayOfWeek, int millis);

  public abstract int getRawOffset();

  public abstract void setRawOffset(int millis);

  public abstract boolean useDaylightTime();

  public abstract boolean inDaylightTime(Date date);

  public int getOffset(long time) {
    return inDaylightTime(new Date(time)) ? getRawOffset() + getDSTSavings() : getRawOffset();
  }

  public int getDSTSavings() {
    return useDaylightTime() ? 3_600_000 : 0;
  }

  public String getID() {
    return id;
  }

  public void setID(String id) {
    this.id = Objects.requireNonNull(id);
  }

  public Object clone() {
    try {
      return super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  public static TimeZone getDefault() {
    if (defaultZone == null) {
      String id = System.getProperty("user.timezone", "");
      defaultZone = getTimeZone(id.isEmpty() ? Region.ofHost() : id);
    }
    return (TimeZone) defaultZone.clone();
  }

  public static void setDefault(TimeZone zone) {
    defaultZone = zone == null ? null : (TimeZone) zone.clone();
  }

  public static String[] getAvailableIDs() {
    return Region.list();
  }

  public static TimeZone getTimeZone(String id) {
    if (id.equals("UTC") || id.equals("GMT")) return new Fixed(id, 0);
    boolean isOffset = id.startsWith("GMT+") || id.startsWith("GMT-");
    if (!isOffset && Region.exists(id)) return new Region(id);
    int minutes = isOffset ? parseMinutes(id.substring(4)) : -1;
    // Java SE answers an unknown name or a malformed offset with GMT.
    if (minutes < 0) return new Fixed("GMT", 0);
    String name = id.substring(0, 4) + Date.twoDigits(minutes / 60) + ":" + Date.twoDigits(minutes % 60);
    return new Fixed(name, minutes * (id.charAt(3) == '-' ? -60_000 : 60_000));
  }

  /** The offset without daylight saving, which a region may have changed since. */
  int standardOffset(long time) {
    return getRawOffset();
  }

  String shortName(long time) {
    return getID();
  }

  /** Reads h, hh, hmm, hhmm, h:mm or hh:mm. Anything else gives -1. */
  private static int parseMinutes(String text) {
    int colon = text.length() - 3;
    String digits = colon > 0 && text.charAt(colon) == ':'
      ? text.substring(0, colon) + text.substring(colon + 1)
      : text;
    if (digits.isEmpty() || digits.length() > 4) return -1;
    for (char c : digits.toCharArray()) if (c < '0' || c > '9') return -1;
    int hhmm = Integer.parseInt(digits) * (digits.length() <= 2 ? 100 : 1);
    return hhmm / 100 > 23 || hhmm % 100 > 59 ? -1 : (hhmm / 100) * 60 + (hhmm % 100);
  }

  private static final class Fixed extends TimeZone {

    private int offset;

    Fixed(String id, int offset) {
      setID(id);
      this.offset = offset;
    }

    public int getOffset(int era, int year, int month, int day, int dayOfWeek, int millis) {
      return offset;
    }

    public int getRawOffset() {
      return offset;
    }

    public void setRawOffset(int millis) {
      offset = millis;
    }

    public boolean useDaylightTime() {
      return false;
    }

    public boolean inDaylightTime(Date date) {
      return false;
    }

    public boolean equals(Object other) {
      return other instanceof Fixed && ((Fixed) other).offset == offset && ((Fixed) other).getID().equals(getID());
    }

    public int hashCode() {
      return offset;
    }
  }
}
