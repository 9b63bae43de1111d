// library: jdk
// release: 17
// expect: compiled
// quick: profiled@jdk
// args: 1500
// stress-args: 6
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;

/** Handles, records and classes that the optimiser can look into, and those of their parts that it must not trust. */
public class Constants {
  interface Sized {
    int size();
  }

  static class Base implements Sized {
    int count = 3;
    long total;

    public int size() {
      return count;
    }

    private int secret(int by) {
      return count * by;
    }
  }

  static class Late extends Base {
    public int size() {
      return 100;
    }
  }

  static class Lazy {
    static int value = 17;

    static int get() {
      return value++;
    }
  }

  record Range(int low, long high, double step, String name, Range inner, int[] cells) {}

  /** Reflection may change this final field. */
  static class Plain {
    final int value = Integer.parseInt("1");
  }

  /** Compiled code sees it before its field is set. */
  record Early(int value) {
    static Early escaped;

    Early(int value) {
      escaped = this;
      repeat("before it is set", i -> Watcher.SEEN.value());
      this.value = value;
    }
  }

  static class Watcher {
    static final Early SEEN = Early.escaped;
  }

  static class Stranger {
    static int peek(Field field, Object object) throws Exception {
      return field.getInt(object);
    }
  }

  interface Step {
    long at(int i) throws Throwable;
  }

  static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  static final MethodHandle MIX = find(Constants.class, "mix", long.class, int.class, long.class, double.class);
  static final MethodHandle DIVIDE = find(Constants.class, "divide", int.class, int.class, int.class);
  static final MethodHandle IS_ODD = find(Constants.class, "isOdd", boolean.class, int.class);
  static final MethodHandle LAZY = find(Lazy.class, "get", int.class);
  static final MethodHandle VIRTUAL, INTERFACE, PRIVATE, MAKE, GET, SET;
  static final VarHandle TOTAL, EXACT;
  static final Field COUNT, HIDDEN;
  static final MethodHandle BOUND = MethodHandles.insertArguments(DIVIDE, 0, 1000);
  static final MethodHandle CHOICE = MethodHandles.guardWithTest(IS_ODD, BOUND, MethodHandles.identity(int.class));
  static final MethodHandle CAUGHT = MethodHandles.catchException(BOUND, ArithmeticException.class,
      MethodHandles.dropArguments(MethodHandles.constant(int.class, -1), 0, ArithmeticException.class));
  static final MethodHandle SPREAD = DIVIDE.asSpreader(int[].class, 2);
  static final MethodHandle CHAIN = chain(30);
  static final MutableCallSite SITE = new MutableCallSite(BOUND);
  static final MethodHandle THROUGH_SITE = SITE.dynamicInvoker();
  static final Range RANGE = new Range(4, 1L << 40, 0.5, "outer", new Range(0, 0, 0, null, null, null), new int[2]);
  static final Plain PLAIN = new Plain();
  static final List<String> LIST = List.of("a", "bb", "ccc");
  static final IntUnaryOperator ADDER = adder(5);
  static int rounds;

  static {
    try {
      VIRTUAL = LOOKUP.findVirtual(Base.class, "size", methodType(int.class));
      INTERFACE = LOOKUP.findVirtual(Sized.class, "size", methodType(int.class));
      PRIVATE = LOOKUP.findVirtual(Base.class, "secret", methodType(int.class, int.class));
      MAKE = LOOKUP.findConstructor(Base.class, methodType(void.class));
      GET = LOOKUP.findGetter(Base.class, "count", int.class);
      SET = LOOKUP.findSetter(Base.class, "count", int.class);
      TOTAL = LOOKUP.findVarHandle(Base.class, "total", long.class);
      EXACT = TOTAL.withInvokeExactBehavior();
      COUNT = Base.class.getDeclaredField("count");
      HIDDEN = Outsider.class.getDeclaredField("hidden");
    } catch (ReflectiveOperationException e) {
      throw new Error(e);
    }
  }

  static MethodHandle find(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    try {
      return LOOKUP.findStatic(owner, name, methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new Error(e);
    }
  }

  static MethodHandle chain(int links) {
    MethodHandle link = MethodHandles.insertArguments(DIVIDE, 1, -1);
    return links == 0 ? BOUND : MethodHandles.filterReturnValue(chain(links - 1), link);
  }

  static IntUnaryOperator adder(int amount) {
    return value -> value + amount;
  }

  static long mix(int a, long b, double c) {
    return a * 31 + b + (long) c;
  }

  static int divide(int a, int b) {
    return a / b;
  }

  static boolean isOdd(int value) {
    return (value & 1) != 0;
  }

  static int late(int i, int usual, int last) {
    return i == rounds - 1 ? last : usual;
  }

  static void repeat(String name, Step step) {
    long sum = 0;
    Set<String> failures = new TreeSet<>();
    for (int i = 0; i < rounds; i++) {
      try {
        sum = sum * 31 + step.at(i);
      } catch (Throwable e) {
        StackTraceElement top = e.getStackTrace()[0];
        failures.add(e.getClass().getName() + (e instanceof ArithmeticException ? " in " + top.getMethodName() : ""));
      }
    }
    System.out.println(name + " " + sum + " " + failures);
  }

  public static void main(String[] args) throws Throwable {
    rounds = Integer.parseInt(args[0]);
    Base base = new Base();
    Base[] receivers = {base, null};
    repeat("static", i -> (long) MIX.invokeExact(i, 1L << 33, i * 0.5));
    repeat("adapted", i -> (Long) MIX.invoke((Integer) i, i, 2f) + (long) MIX.invoke((short) i, 7, i));
    repeat("wrong type", i -> i < rounds - 1 ? (int) BOUND.invokeExact(i + 1) : (long) BOUND.invokeExact(i));
    repeat("throws", i -> (int) BOUND.invokeExact(late(i, i + 1, 0)));
    repeat("choice", i -> (int) CHOICE.invokeExact(i));
    repeat("caught", i -> (int) CAUGHT.invokeExact(i % 500));
    repeat("spread", i -> (int) SPREAD.invokeExact(new int[] {i, 3}));
    repeat("chain", i -> (int) CHAIN.invokeExact(late(i, i + 1, 0)));
    repeat("initialises", i -> i < rounds / 2 ? 0 : (int) LAZY.invokeExact());
    repeat("private", i -> (int) PRIVATE.invokeExact(receivers[late(i, 0, 1)], i));
    repeat("interface", i -> (int) INTERFACE.invokeExact((Sized) receivers[late(i, 0, 1)]));
    Step virtual = i -> (int) VIRTUAL.invokeExact(receivers[late(i, 0, 1)]);
    repeat("virtual", virtual);
    receivers[0] = (Base) Class.forName("Constants$Late").getDeclaredConstructor().newInstance();
    repeat("overridden", virtual);
    repeat("fields", i -> {
      Base made = (Base) MAKE.invokeExact();
      SET.invokeExact(made, i);
      return (int) GET.invokeExact(made);
    });
    MethodHandle[] many = new MethodHandle[8];
    for (int i = 0; i < 7; i++) many[i] = MethodHandles.insertArguments(MIX, 0, i, 1L << i);
    repeat("two variables", i -> (long) many[late(i, i & 1, 7)].invokeExact(i * 2.0));
    repeat("more variables", i -> (long) many[late(i, i % 7, 7)].invokeExact(i * 2.0));
    Step throughSite = i -> (int) THROUGH_SITE.invokeExact(i + 1);
    repeat("site", throughSite);
    SITE.setTarget(CHOICE);
    repeat("retargeted", throughSite);
    repeat("always retargeted", i -> {
      SITE.setTarget(i % 3 == 0 ? BOUND : CHOICE);
      return throughSite.at(i);
    });
    repeat("variable", i -> (long) TOTAL.getAndAdd(i < rounds - 1 ? base : (Object) "other", (long) i));
    repeat("converted", i -> (long) (double) TOTAL.getAndAdd(base, i));
    repeat("exact", i -> i < rounds - 1 ? (long) EXACT.get(base) : (long) EXACT.get((Object) base));

    Step range = i -> RANGE.low() + RANGE.high() + (long) (RANGE.step() * i) + RANGE.name().charAt(i % 5)
        + RANGE.inner().low() + (RANGE.inner().name() == null ? 1 : 2) + RANGE.cells()[1];
    repeat("record", range);
    RANGE.cells()[1] = 9;
    System.gc();
    repeat("its array", range);
    Step plain = i -> PLAIN.value;
    repeat("final", plain);
    Field value = Plain.class.getDeclaredField("value");
    value.setAccessible(true);
    value.setInt(PLAIN, 2);
    repeat("final, changed", plain);
    new Early(6);
    repeat("once it is set", i -> Watcher.SEEN.value());
    repeat("list", i -> LIST.get(1).length() + LIST.get(late(i, 2, 3)).length() + ADDER.applyAsInt(i));
    repeat("classes", i -> (new Base().getClass() == Base.class ? 1 : 0) + (int.class.isInstance(i) ? 2 : 0)
        + (Sized.class.isInstance(receivers[i & 1]) ? 4 : 0) + (Object[].class.isInstance(receivers) ? 8 : 0));
    Class<?>[] types = {Outsider.class, Base.class, Sized.class, int.class, Base[].class, Range.class, Class.class};
    repeat("modifiers", i -> types[i % types.length].getModifiers());
    repeat("modules", i -> String.valueOf(types[i % types.length].getModule().getName()).length());
    Field unsafe = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
    unsafe.setAccessible(true);
    sun.misc.Unsafe allocator = (sun.misc.Unsafe) unsafe.get(null);
    repeat("unconstructed", i -> {
      Object made = allocator.allocateInstance(types[i % 100 < types.length ? i % 100 : 1]);
      return made instanceof Base ? ((Base) made).count : made.getClass().getName().length();
    });
    repeat("by name", i -> Class.forName(i % 500 == 499 ? "Absent" : "Constants$Lazy", true,
        i % 700 == 699 ? null : Constants.class.getClassLoader()).getName().length());
    repeat("lines", i -> i % 20 != 0 ? 0 : i % 40 == 0 ? new Error().getStackTrace()[0].getLineNumber()
        : new Error().getStackTrace()[0].getLineNumber());
    repeat("caller", i -> Stranger.peek(COUNT, base) + Outsider.peek(HIDDEN));
    repeat("wrong caller", i -> Stranger.peek(HIDDEN, new Outsider()));
  }
}

class Outsider {
  private int hidden = 8;

  static int peek(Field field) throws Exception {
    return field.getInt(new Outsider());
  }
}
