// quick: table default
// stress-args: 3
// stdin: "2 3.5\r\nsecond line\nlast"
import java.io.*;
import java.util.*;

/** Scanner, StringTokenizer, Properties, the buffered streams and %g, on seeded random text. */
public class Scanning {
    static final Random RANDOM = new Random(9);

    static String text(String... pieces) {
        StringBuilder text = new StringBuilder();
        for (int n = RANDOM.nextInt(24); n > 0; n--) text.append(pieces[RANDOM.nextInt(pieces.length)]);
        return text.toString();
    }

    static Object ask(Scanner scanner) {
        switch (RANDOM.nextInt(10)) {
            case 0: return scanner.hasNextInt() + " " + scanner.hasNextDouble() + scanner.hasNextLine();
            case 1: return scanner.nextInt();
            case 2: return scanner.nextLong(16);
            case 3: return scanner.nextDouble();
            case 4: return scanner.nextLine();
            case 5: return scanner.nextBoolean();
            case 6: return scanner.hasNext() + " " + scanner.hasNextByte() + scanner.hasNext("\\d+");
            default: return scanner.next();
        }
    }

    static void scan() {
        String text = text("1", "20", "-", ".", ",", ",000", "e", "9999999999", "True", "NaN", " ", " ", " ", " ", "\n", "\r\n");
        // A character at a time, as from a slow pipe.
        Reader trickle = new StringReader(text) {
            public int read(char[] chars, int offset, int length) throws IOException { return super.read(chars, offset, 1); }
        };
        Scanner scanner = RANDOM.nextBoolean() ? new Scanner(text) : new Scanner(trickle);
        String delimiter = new String[] {null, null, null, ",", "[ ,]+", "\\A", ""}[RANDOM.nextInt(7)];
        if (delimiter != null) scanner.useDelimiter(delimiter);
        String log = text + " by " + delimiter;
        for (int i = 0; i < 8; i++) {
            try {
                log += "|" + ask(scanner);
            } catch (NoSuchElementException e) {
                log += "|" + e.getClass().getSimpleName();
            }
        }
        Sum.add(log);
    }

    static void tokenize() {
        StringTokenizer tokens = new StringTokenizer(text("a", "bc", ",", ";", " "), ", ", RANDOM.nextBoolean());
        while (tokens.hasMoreTokens()) Sum.add(tokens.countTokens() + tokens.nextToken());
    }

    static void loadAndStore() throws IOException {
        Properties loaded = new Properties();
        loaded.load(new StringReader(text("a", "b", "=", ":", " ", "\n", "\r\n", "#", "\\\n x", "\\t", "\\u00e9", "\\\\", "\\ ")));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        loaded.store(new BufferedOutputStream(bytes, 3), "note");
        Properties again = new Properties();
        again.load(new ByteArrayInputStream(bytes.toByteArray()));
        Sum.add(new TreeMap<>(loaded) + " " + again.equals(loaded) + new Properties(again).getProperty("a", "none"));
    }

    static void buffer() throws IOException {
        InputStream in = new BufferedInputStream(new ByteArrayInputStream("the quick brown fox jumps".getBytes()), 4);
        Sum.add(in.read(new byte[RANDOM.nextInt(9)]));
        in.mark(10);
        Sum.add(in.read(new byte[RANDOM.nextInt(10)]));
        in.reset();
        Sum.add(in.read() + " " + in.available() + new String(in.readAllBytes()));
    }

    public static void main(String[] args) throws IOException {
        for (int i = args.length > 0 ? Integer.parseInt(args[0]) : 60; i > 0; i--) {
            scan();
            tokenize();
            loadAndStore();
            buffer();
            Sum.add(String.format("%g %<,.5G %<09.0g", (RANDOM.nextInt(2000) - 5) * Double.parseDouble("1e" + (RANDOM.nextInt(16) - 9))));
        }
        Sum.print("random");
        Scanner in = new Scanner(System.in).useLocale(Locale.US);
        System.out.printf(Locale.US, "%.2f [%s] %s%n", in.nextInt() * in.nextDouble(), in.nextLine(), in.nextLine());
        in.forEachRemaining(System.out::println);
        System.getProperties().put("late", "1");
        System.out.println(System.getProperty("late") + System.getProperties().containsKey("line.separator"));
    }
}
