package measured;

import org.openjdk.jmh.annotations.*;

/** A JMH benchmark. Its fork has options of its own, so JMH passes on none of those that it was started with. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgs = "-Xmx64m")
@Warmup(iterations = 0)
@Measurement(iterations = 2, time = 50, timeUnit = java.util.concurrent.TimeUnit.MILLISECONDS)
public class Sum {
    @Param("100")
    int count;

    @Setup
    public void report() {
        String options = java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().toString();
        System.out.println("The fork is " + System.getProperty("java.vm.name") + " with " + options);
    }

    @Benchmark
    public int sum() {
        int sum = 0;
        for (int i = 0; i < count; i++) sum += i;
        return sum;
    }
}
