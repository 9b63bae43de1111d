// library: jdk
// stdin: "first line\nsecond\n"
import java.io.*;
import java.nio.charset.Charset;
import java.security.SecureRandom;
import java.time.*;
import java.util.*;

/** Standard input, the environment, the clock, time zones, locales, charsets and secure random numbers. */
public class Surroundings {
    public static void main(String[] args) throws Exception {
        System.out.println((char) System.in.read() + " " + System.in.available() + " " + System.in.skip(2));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        System.out.println(in.readLine() + "|" + in.readLine() + "|" + in.readLine() + "|" + System.in.available());
        System.out.println(System.getenv("PATH").isEmpty() + " " + System.getenv("NO SUCH NAME"));

        boolean hasMicroseconds = false, agrees = true;
        for (int reading = 0; reading < 50; reading++) {
            long before = System.currentTimeMillis();
            Instant now = Instant.now();
            agrees &= before <= now.toEpochMilli() && now.toEpochMilli() <= System.currentTimeMillis();
            hasMicroseconds |= now.getNano() % 1_000_000 >= 1000;
        }
        System.out.println(hasMicroseconds + " " + agrees);

        Instant instant = Instant.ofEpochSecond(1_720_000_000);
        System.out.println(ZoneId.systemDefault().getRules().getOffset(instant) + " " + instant.atZone(ZoneId.of("Australia/Adelaide")));
        System.out.println(String.format(Locale.GERMANY, "%,.2f %tB", 1234567.891, Month.MARCH));
        for (String name : List.of("UTF-16", "windows-1252", "Shift_JIS", "IBM037")) {
            System.out.println(Arrays.toString("aé日".getBytes(Charset.forName(name))));
        }

        SecureRandom random = new SecureRandom();
        System.out.println(random.getAlgorithm() + " " + (random.nextLong() != random.nextLong()) + " " + random.generateSeed(8).length);
        System.out.println(UUID.randomUUID().version() + " " + SecureRandom.getInstance("SHA1PRNG").nextInt(1));
    }
}
