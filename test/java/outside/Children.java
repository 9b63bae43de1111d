// library: jdk
import java.io.*;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;

/** ProcessBuilder and ProcessHandle. */
public class Children {
    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("children");
        try {
            words(folder);
            streams(folder);
            int before = new File("/proc/self/fd").list().length;
            endings();
            System.out.println("leaked " + Math.max(0, settledDescriptors(before) - before));
            pipelines();
        } finally {
            for (File file : folder.toFile().listFiles()) file.delete();
            Files.delete(folder);
        }
    }

    /** A child's pipes are closed just after it has been waited for. */
    static int settledDescriptors(int wanted) throws InterruptedException {
        for (int tries = 0; tries < 500 && new File("/proc/self/fd").list().length > wanted; tries++) Thread.sleep(10);
        return new File("/proc/self/fd").list().length;
    }

    static void show(String what, Callable<?> action) {
        try {
            System.out.println(what + ": " + action.call());
        } catch (Exception e) {
            // Updates of the JDK differ in how they word the number of an error.
            System.out.println(what + ": " + e.toString().replaceAll("(?:error=|Exec failed, error: )(\\d+)(?:, | \\()([\\w ]+).*", "$1 $2"));
        }
    }

    static String outcome(Process process) throws Exception {
        String output = new String(process.getInputStream().readAllBytes());
        return output + "|" + new String(process.getErrorStream().readAllBytes()) + "|" + process.waitFor();
    }

    static String run(ProcessBuilder builder) throws Exception {
        return outcome(builder.start());
    }

    static ProcessBuilder shell(String script) {
        return new ProcessBuilder("sh", "-c", script);
    }

    static void words(Path folder) throws Exception {
        show("words", () -> run(new ProcessBuilder("printf", "[%s]", "a b", "", "$HOME", "*", "; exit 3", "'\"\\", "`true`")));
        show("own name", () -> run(shell("echo $0")));
        ProcessBuilder bare = new ProcessBuilder("env");
        bare.environment().clear();
        bare.environment().put("PATH", "/nowhere");
        bare.environment().put("SUM", "1=1\n2");
        show("environment", () -> new TreeSet<>(List.of(run(bare).split("[\n|]"))));
        show("inherited", () -> run(shell("printf %s \"$PATH\"")).equals(System.getenv("PATH") + "||0"));
        Files.writeString(folder.resolve("script"), "echo no first line, $1").toFile().setExecutable(true);
        show("relative", () -> run(new ProcessBuilder("./script", "$2").directory(folder.toFile())));
        Files.writeString(folder.resolve("plain"), "");
        show("not a program", () -> {
            try {
                return new ProcessBuilder("./plain").directory(folder.toFile()).start();
            } catch (IOException e) {
                throw (IOException) e.getCause();
            }
        });
    }

    static void streams(Path folder) throws Exception {
        show("missing", () -> new ProcessBuilder("no such program").start());
        show("no folder", () -> new ProcessBuilder("true").directory(new File("/no/such/folder")).start());
        show("apart", () -> run(shell("echo out >/dev/stdout; echo err >/dev/stderr; exit 7")));
        show("merged", () -> run(shell("echo 1; echo 2 >&2; echo 3").redirectErrorStream(true)));
        File file = folder.resolve("log").toFile();
        run(shell("echo first").redirectOutput(file));
        run(shell("echo second >&2; echo lost").redirectError(Redirect.appendTo(file)).redirectOutput(Redirect.DISCARD));
        show("files", () -> run(new ProcessBuilder("cat").redirectInput(file)));
        show("shared", () -> run(shell("echo straight").inheritIO()));

        Process late = shell("head -c 60000 /dev/zero").start();
        show("read after its end", () -> late.waitFor() + " " + late.getInputStream().readAllBytes().length);
        Process cat = new ProcessBuilder("cat").start();
        byte[] large = new byte[2_000_000];
        for (int i = 0; i < large.length; i += 251) large[i] = (byte) (i / 251);
        FutureTask<byte[]> echo = new FutureTask<>(cat.getInputStream()::readAllBytes);
        new Thread(echo).start();
        try (OutputStream input = cat.getOutputStream()) {
            input.write(large);
        }
        show("large", () -> Arrays.equals(large, echo.get()) + " " + cat.waitFor());
        Process deaf = shell("exec <&-; echo closed; exec sleep 60").start();
        deaf.getInputStream().read();
        show("deaf", () -> {
            deaf.getOutputStream().write(large);
            return "written";
        });
        deaf.destroyForcibly().waitFor();
    }

    static void endings() throws Exception {
        Process sleeper = new ProcessBuilder("sleep", "60").start();
        ProcessHandle handle = sleeper.toHandle();
        ProcessHandle own = ProcessHandle.current();
        show("alive", () -> List.of(sleeper.waitFor(20, TimeUnit.MILLISECONDS), sleeper.isAlive(), handle.isAlive()));
        show("no value", sleeper::exitValue);
        show("family", () -> List.of(handle.parent().get().equals(own), own.children().anyMatch(handle::equals),
            own.descendants().anyMatch(handle::equals), ProcessHandle.of(sleeper.pid()).get().equals(handle)));
        ProcessHandle.Info info = handle.info();
        show("info", () -> List.of(info.command().get(), List.of(info.arguments().get()), info.user().equals(own.info().user()),
            info.startInstant().get().compareTo(own.info().startInstant().get()) >= 0, info.totalCpuDuration().isPresent()));
        Thread.currentThread().interrupt();
        show("interrupted", sleeper::waitFor);
        InputStream output = sleeper.getInputStream();
        FutureTask<Integer> reader = new FutureTask<>(output::read);
        Thread thread = new Thread(reader);
        thread.start();
        while (Arrays.stream(thread.getStackTrace()).noneMatch(StackTraceElement::isNativeMethod)) Thread.sleep(5);
        Thread.sleep(50);
        sleeper.destroy();
        show("destroyed", () -> sleeper.onExit().get().exitValue() + " " + handle.isAlive() + " " + handle.destroy());
        show("its reader", reader::get);
        Process stubborn = shell("trap '' TERM; echo ready; exec sleep 60").start();
        stubborn.getInputStream().read();
        show("forced", () -> stubborn.toHandle().destroy() + " " + stubborn.waitFor(30, TimeUnit.MILLISECONDS) + " " + stubborn.destroyForcibly().waitFor());
        show("nobody", () -> ProcessHandle.of(Integer.MAX_VALUE) + " " + ProcessHandle.of(-1));
    }

    static void pipelines() throws Exception {
        List<Process> stages = ProcessBuilder.startPipeline(List.of(
            new ProcessBuilder("seq", "30000"), new ProcessBuilder("grep", "777"), new ProcessBuilder("tail", "-n", "2")));
        show("pipeline", () -> outcome(stages.get(2)) + " " + outcome(stages.get(0)));
    }
}
