package java.util.regex;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;

public final class Matcher implements MatchResult {

  private final Pattern pattern;
  CharSequence text;
  /** The region. */
  int from;
  private int to;
  /** The start and the end of each group, or -1. Group 0 is the whole match. */
  final int[] bounds;
  /** What loops and groups must remember during a match. */
  final int[] registers;
  /** Where the last atomic term ended. */
  int reached;
  private boolean mustReachEnd;
  private boolean hitEnd;
  private int nextSearch;
  private int appended;

  Matcher(Pattern pattern, CharSequence text) {
    this.pattern = pattern;
    bounds = new int[2 * pattern.groups + 2];
    registers = new int[pattern.registers];
    reset(text);
  }

  public static String quoteReplacement(String text) {
    return text.replace("\\", "\\\\").replace("$", "\\$");
  }

  public Pattern pattern() {
    return pattern;
  }

  public Matcher reset() {
    return region(0, text.length());
  }

  public Matcher reset(CharSequence text) {
    this.text = text;
    return reset();
  }

  public Matcher region(int start, int end) {
    if (start < 0 || start > text.length()) throw new IndexOutOfBoundsException("start");
    if (end < 0 || end > text.length()) throw new IndexOutOfBoundsException("end");
    if (start > end) throw new IndexOutOfBoundsException("start > end");
    nextSearch = from = start;
    to = end;
    appended = 0;
    Arrays.fill(bounds, -1);
    return this;
  }

  public boolean matches() {
    return search(from, from, true);
  }

  public boolean lookingAt() {
    return search(from, from, false);
  }

  public boolean find() {
    if (search(nextSearch, to, false)) return true;
    hitEnd = true;
    return false;
  }

  public boolean find(int start) {
    if (start < 0 || start > text.length()) throw new IndexOutOfBoundsException("Illegal start index");
    reset().nextSearch = start;
    return find();
  }

  public boolean hitEnd() {
    return hitEnd;
  }

  public int groupCount() {
    return pattern.groups;
  }

  public int start() {
    return start(0);
  }

  public int start(int group) {
    checkMatch("No match available", group);
    return bounds[2 * group];
  }

  public int end() {
    return end(0);
  }

  public int end(int group) {
    checkMatch("No match available", group);
    return bounds[2 * group + 1];
  }

  public String group() {
    return group(0);
  }

  public String group(int group) {
    checkMatch("No match found", group);
    return bounds[2 * group] < 0 ? null : text.subSequence(bounds[2 * group], bounds[2 * group + 1]).toString();
  }

  public String group(String name) {
    checkMatch("No match found", 0);
    return group(numberOf(name, "<" + name + ">"));
  }

  public String replaceAll(String replacement) {
    return replace(match -> replacement, true);
  }

  public String replaceAll(Function<MatchResult, String> replacer) {
    return replace(replacer, true);
  }

  public String replaceFirst(String replacement) {
    if (replacement == null) throw new NullPointerException("replacement");
    return replace(match -> replacement, false);
  }

  public Matcher appendReplacement(StringBuilder result, String replacement) {
    int start = start();
    String expanded = expand(replacement);
    result.append(text, appended, start).append(expanded);
    appended = end();
    return this;
  }

  public Matcher appendReplacement(StringBuffer result, String replacement) {
    StringBuilder part = new StringBuilder();
    appendReplacement(part, replacement);
    result.append(part.toString());
    return this;
  }

  public StringBuilder appendTail(StringBuilder result) {
    return result.append(text, appended, text.length());
  }

  public StringBuffer appendTail(StringBuffer result) {
    return result.append(text, appended, text.length());
  }

  private String replace(Function<MatchResult, String> replacer, boolean replacesAll) {
    StringBuilder result = new StringBuilder();
    for (boolean found = reset().find(); found; found = replacesAll && find()) {
      appendReplacement(result, replacer.apply(this));
    }
    return appendTail(result).toString();
  }

  private String expand(String replacement) {
    StringBuilder result = new StringBuilder();
    int length = replacement.length();
    for (int at = 0; at < length;) {
      char c = replacement.charAt(at++);
      if (c != '$') {
        if (c == '\\' && at == length) throw new IllegalArgumentException("character to be escaped is missing");
        result.append(c == '\\' ? replacement.charAt(at++) : c);
        continue;
      }
      if (at == length) throw new IllegalArgumentException("Illegal group reference: group index is missing");
      int group = digitAt(replacement, at);
      if (group >= 0) {
        for (int digit; (digit = digitAt(replacement, ++at)) >= 0 && group * 10 + digit <= groupCount();) {
          group = group * 10 + digit;
        }
      } else {
        if (replacement.charAt(at) != '{') throw new IllegalArgumentException("Illegal group reference");
        int end = replacement.indexOf('}', at) + 1;
        if (end == 0) throw new IllegalArgumentException("named capturing group is missing trailing '}'");
        group = numberOf(replacement.substring(at + 1, end - 1), replacement.substring(at, end));
        at = end;
      }
      if (start(group) >= 0) result.append(text, start(group), end(group));
    }
    return result.toString();
  }

  private static int digitAt(String text, int at) {
    return at < text.length() && text.charAt(at) <= '9' ? text.charAt(at) - '0' : -1;
  }

  private int numberOf(String name, String shown) {
    Integer group = pattern.groupsByName.get(name);
    if (group == null) throw new IllegalArgumentException("No group with name " + shown);
    return group;
  }

  private void checkMatch(String complaint, int group) {
    if (bounds[0] < 0) throw new IllegalStateException(complaint);
    if (group < 0 || group > groupCount()) throw new IndexOutOfBoundsException("No group " + group);
  }

  private boolean search(int firstStart, int lastStart, boolean mustReachEnd) {
    this.mustReachEnd = mustReachEnd;
    hitEnd = false;
    Arrays.fill(bounds, -1);
    for (int start = firstStart; start <= lastStart; start++) {
      if (start > firstStart && start < to && back(start + 1) < start) continue;
      if (!pattern.first.match(this, start)) continue;
      bounds[0] = start;
      nextSearch = Math.max(bounds[1], start + 1);
      return true;
    }
    return false;
  }

  // The rest is for the steps of a pattern.

  boolean accept(int at) {
    bounds[1] = at;
    return at == to || !mustReachEnd;
  }

  void capture(int group, int start, int end) {
    bounds[2 * group] = start;
    bounds[2 * group + 1] = end;
  }

  /** The register has the value for as long as the step runs. */
  boolean matchWith(int register, int value, Step step, int at) {
    int old = registers[register];
    registers[register] = value;
    boolean found = step.match(this, at);
    registers[register] = old;
    return found;
  }

  /** The position after the next code point if that is in the set, or else -1. */
  int skip(IntPredicate set, int at) {
    if (isEnd(at)) return -1;
    int c = codePointAt(at);
    return set.test(c) ? at + Character.charCount(c) : -1;
  }

  /** The position of the code point before. */
  int back(int at) {
    boolean isPair = at - 2 >= from && Character.isLowSurrogate(text.charAt(at - 1)) && codePointAt(at - 2) > 0xffff;
    return at - (isPair ? 2 : 1);
  }

  private int codePointAt(int at) {
    char c = text.charAt(at);
    boolean isPair = Character.isHighSurrogate(c) && at + 1 < to && Character.isLowSurrogate(text.charAt(at + 1));
    return isPair ? Character.toCodePoint(c, text.charAt(at + 1)) : c;
  }

  boolean isStart(int at) {
    return at == from;
  }

  boolean isEnd(int at) {
    if (at < to) return false;
    hitEnd = true;
    return true;
  }

  boolean isLineStart(int at) {
    return !isEnd(at) && (at == from || (CharacterSets.endsLine(text.charAt(at - 1)) && !splitsLineEnd(at)));
  }

  boolean isLineEnd(int at) {
    return isEnd(at) || (CharacterSets.endsLine(text.charAt(at)) && !splitsLineEnd(at));
  }

  boolean isLastLineEnd(int at) {
    return isLineEnd(at) && (isEnd(at + 1) || (splitsLineEnd(at + 1) && isEnd(at + 2)));
  }

  private boolean splitsLineEnd(int at) {
    return at > 0 && text.charAt(at - 1) == '\r' && text.charAt(at) == '\n';
  }

  boolean isWordBoundary(int at) {
    return (at > from && isInWord(back(at))) != (!isEnd(at) && isInWord(at));
  }

  private boolean isInWord(int at) {
    return text.charAt(at) == '_' || Character.isLetterOrDigit(codePointAt(at));
  }
}
