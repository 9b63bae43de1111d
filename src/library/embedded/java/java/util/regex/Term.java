package java.util.regex;

import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** A part of a pattern. It compiles to a step that matches the part, calls the next step, and backtracks if that fails. */
final class Term {

  static final int UNBOUNDED = Integer.MAX_VALUE;

  /** Takes the next step. */
  final UnaryOperator<Step> compiler;
  /** The most code points that it can match, which is how far a look-behind must go back. */
  final int longest;
  /** Null unless the term is a single code point. */
  final IntPredicate set;

  private Term(long longest, IntPredicate set, UnaryOperator<Step> compiler) {
    this.longest = (int) Math.min(longest, UNBOUNDED);
    this.set = set;
    this.compiler = compiler;
  }

  Step before(Step next) {
    return compiler.apply(next);
  }

  static Term empty() {
    return new Term(0, null, next -> next);
  }

  static Term oneOf(IntPredicate set) {
    return new Term(1, set, next -> (m, at) -> (at = m.skip(set, at)) >= 0 && next.match(m, at));
  }

  /** Matches no text, where the condition holds. */
  static Term where(Step condition) {
    return new Term(0, null, next -> (m, at) -> condition.match(m, at) && next.match(m, at));
  }

  Term then(Term second) {
    return new Term((long) longest + second.longest, null, next -> before(second.before(next)));
  }

  Term or(Term other) {
    return new Term(Math.max(longest, other.longest), null, next -> {
      Step first = before(next);
      Step second = other.before(next);
      return (m, at) -> first.match(m, at) || second.match(m, at);
    });
  }

  /** The start waits in a register, so that the group keeps its last capture until it has a new one. */
  Term captured(int group, int register) {
    return new Term(longest, null, next -> {
      Step body = before((m, at) -> {
        int oldStart = m.bounds[2 * group];
        int oldEnd = m.bounds[2 * group + 1];
        m.capture(group, m.registers[register], at);
        if (next.match(m, at)) return true;
        m.capture(group, oldStart, oldEnd);
        return false;
      });
      return (m, at) -> m.matchWith(register, at, body, at);
    });
  }

  static Term sameAs(int group, boolean ignoresCase) {
    return new Term(UNBOUNDED, null, next -> (m, at) -> {
      if (group > m.groupCount() || m.bounds[2 * group] < 0) return false;
      for (int i = m.bounds[2 * group]; i < m.bounds[2 * group + 1]; i++, at++) {
        if (m.isEnd(at)) return false;
        char wanted = m.text.charAt(i);
        char found = m.text.charAt(at);
        if (found != wanted && !(ignoresCase && found == CharacterSets.otherCase(wanted))) return false;
      }
      return next.match(m, at);
    });
  }

  /** Keeps the first way that it finds to match. */
  Term atomic() {
    return new Term(longest, null, next -> {
      Step body = before((m, at) -> (m.reached = at) >= 0);
      return (m, at) -> body.match(m, at) && next.match(m, m.reached);
    });
  }

  Term ahead(boolean isWanted) {
    Step body = before((m, at) -> true);
    return where((m, at) -> body.match(m, at) == isWanted);
  }

  Term behind(boolean isWanted, int register) {
    Step body = before((m, at) -> at == m.registers[register]);
    return where((m, at) -> {
      for (int start = at, count = 0; count <= longest; count++, start = m.back(start)) {
        if (m.matchWith(register, at, body, start)) return isWanted;
        if (start <= m.from) break;
      }
      return !isWanted;
    });
  }

  /** Takes two registers, from the one given. */
  Term repeated(int least, int most, boolean isGreedy, int register) {
    return new Term((long) longest * most, null, next -> {
      if (set != null) return isGreedy ? longestRun(least, most, next) : shortestRun(least, most, next);
      Loop loop = new Loop(least, most, isGreedy, register, next);
      loop.body = before(loop);
      return (m, at) -> loop.decide(m, at, 0);
    });
  }

  // A run of single code points needs no recursion, so it may be of any length.
  private Step longestRun(int least, int most, Step next) {
    return (m, at) -> {
      int count = 0;
      for (int end; count < most && (end = m.skip(set, at)) >= 0; count++) at = end;
      for (; count >= least; count--, at = m.back(at)) if (next.match(m, at)) return true;
      return false;
    };
  }

  private Step shortestRun(int least, int most, Step next) {
    return (m, at) -> {
      for (int count = 0; count < least || !next.match(m, at); count++) {
        if (count == most || (at = m.skip(set, at)) < 0) return false;
      }
      return true;
    };
  }

  /** The step after each trip. Its registers hold the number of trips, and where the last one began. */
  private static final class Loop implements Step {

    private final int least;
    private final int most;
    private final boolean isGreedy;
    private final int register;
    private final Step next;
    Step body;

    Loop(int least, int most, boolean isGreedy, int register, Step next) {
      this.least = least;
      this.most = most;
      this.isGreedy = isGreedy;
      this.register = register;
      this.next = next;
    }

    public boolean match(Matcher m, int at) {
      // A trip that matched no text would do so for ever.
      return at == m.registers[register + 1] ? next.match(m, at) : decide(m, at, m.registers[register]);
    }

    boolean decide(Matcher m, int at, int trips) {
      if (trips >= least && !isGreedy && next.match(m, at)) return true;
      if (trips < most) {
        int oldStart = m.registers[register + 1];
        m.registers[register + 1] = at;
        boolean found = m.matchWith(register, trips + 1, body, at);
        m.registers[register + 1] = oldStart;
        if (found) return true;
      }
      return trips >= least && isGreedy && next.match(m, at);
    }
  }
}
