package java.util;

import java.io.Serializable;

/**
 * Only the locales that write numbers and change case as the root locale does. There is no way to make another, so no
 * method that takes one needs to look at it.
 */
public final class Locale implements Serializable {

  public static final Locale ROOT = new Locale("", "", true);
  public static final Locale ENGLISH = new Locale("en", "", true);
  public static final Locale US = new Locale("en", "US", true);
  public static final Locale UK = new Locale("en", "GB", true);
  public static final Locale CANADA = new Locale("en", "CA", true);

  private static Locale current = US;

  private final String language;
  private final String country;

  /** The last parameter keeps it apart from Java SE's constructors, which are then missing and not merely private. */
  private Locale(String language, String country, boolean isBuiltIn) {
    this.language = language;
    this.country = country;
  }

  public static Locale getDefault() {
    return current;
  }

  public static void setDefault(Locale locale) {
    current = Objects.requireNonNull(locale, "Can't set default locale to NULL");
  }

  public String getLanguage() {
    return language;
  }

  public String getCountry() {
    return country;
  }

  public String toString() {
    return country.isEmpty() ? language : language + "_" + country;
  }
}
