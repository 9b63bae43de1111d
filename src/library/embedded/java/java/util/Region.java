package java.util;

/** A zone of the time zone database, such as Europe/Paris. The JavaScript engine has its rules. */
final class Region extends TimeZone {

  private static final long HALF_YEAR_MILLIS = 183L * 86_400_000;

  private final String key;
  /** What setRawOffset has added. */
  private int shift;

  Region(String key) {
    this.key = key;
    setID(key);
  }

  /** The time is given in local standard time. */
  public int getOffset(int era, int year, int month, int day, int dayOfWeek, int millis) {
    Calendar calendar = new GregorianCalendar(getTimeZone("UTC"));
    calendar.clear();
    calendar.set(Calendar.ERA, era);
    calendar.set(year, month, day);
    return getOffset(calendar.getTimeInMillis() + millis - getRawOffset());
  }

  public int getOffset(long time) {
    return offsetAt(key, time) + shift;
  }

  public int getRawOffset() {
    return standardOffset(System.currentTimeMillis());
  }

  public void setRawOffset(int millis) {
    shift += millis - getRawOffset();
  }

  public int getDSTSavings() {
    long now = System.currentTimeMillis();
    int most = 0;
    for (int i = 0; i < 4; i++) most = Math.max(most, savingAt(key, now + (i * HALF_YEAR_MILLIS) / 2));
    return most;
  }

  public boolean useDaylightTime() {
    return getDSTSavings() > 0;
  }

  public boolean inDaylightTime(Date date) {
    return savingAt(key, date.getTime()) > 0;
  }

  public boolean equals(Object other) {
    if (!(other instanceof Region)) return false;
    Region region = (Region) other;
    return region.key.equals(key) && region.shift == shift && region.getID().equals(getID());
  }

  public int hashCode() {
    return key.hashCode();
  }

  int standardOffset(long time) {
    return getOffset(time) - savingAt(key, time);
  }

  String shortName(long time) {
    return nameAt(key, time);
  }

  /** The name of a region, or an offset such as GMT+09:00. */
  static native String ofHost();

  static native boolean exists(String key);

  static native String[] list();

  private static native int offsetAt(String key, long time);

  private static native int savingAt(String key, long time);

  private static native String nameAt(String key, long time);
}
