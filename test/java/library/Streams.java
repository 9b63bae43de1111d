// stdin: "first line\r\nsécond\n\nlast"
// compare: stderr
import java.io.*;
import java.util.*;

/** java.io, and the standard streams. */
public class Streams {
    interface Action { Object run() throws Exception; }

    static void show(Action... actions) {
        for (Action action : actions) {
            try {
                System.out.print(Arrays.deepToString(new Object[] {action.run()}));
            } catch (Exception e) {
                System.out.println(e);
            }
        }
        System.out.println();
    }

    public static void main(String[] args) throws Exception {
        System.out.println((char) System.in.read());
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
        show(lines::readLine, lines::readLine, lines::readLine, lines::readLine, lines::readLine, System.in::read);

        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1);
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBoolean(true);
        out.writeShort(-2);
        out.writeChars("é");
        out.writeInt(Integer.MIN_VALUE);
        out.writeLong(0x0102030405060708L);
        out.writeFloat(1.5f);
        out.writeDouble(-0.0);
        out.writeUTF("a\0é\ud835\udcb3");
        out.write(new byte[] {0, 1, -1, 7});
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        show(bytes::toByteArray, out::size, in::readBoolean, in::readUnsignedShort, in::readChar, in::readInt, in::readLong,
            in::readFloat, in::readDouble, in::readUTF, in::available, in::readUTF, in::readInt, in::read);

        InputStream marked = new ByteArrayInputStream(new byte[] {1, 2, 3, 4, 5}, 1, 3);
        marked.mark(0);
        show(() -> marked.skip(2), marked::read, marked::read, () -> { marked.reset(); return marked.readAllBytes(); });

        // A pair of surrogates, and the bytes of one character, may arrive in pieces.
        bytes.reset();
        try (Writer writer = new OutputStreamWriter(bytes, "UTF-8")) {
            for (char c : "€\ud835\udcb3\udcb3z".toCharArray()) writer.write(c);
        }
        Reader trickle = new InputStreamReader(new ByteArrayInputStream(bytes.toByteArray()) {
            public int read(byte[] target, int offset, int length) { return super.read(target, offset, 1); }
        }, "UTF-8");
        show(bytes::toByteArray, trickle::read, trickle::read, trickle::read, trickle::read, trickle::read, trickle::read);
        System.out.print('\ud835');
        System.out.println("\udcb3 \ud835 alone");
        System.out.write('!');
        System.out.println(new char[] {'o', 'k'});

        StringWriter text = new StringWriter();
        try (PrintWriter writer = new PrintWriter(new BufferedWriter(text, 2))) {
            writer.printf("%d%n", 1).append('c').println(2.5);
        }
        PrintStream closed = new PrintStream(bytes);
        closed.close();
        closed.print(1);
        Reader reader = new StringReader("ab");
        show(() -> text, closed::checkError, reader::read, () -> { reader.close(); return reader.read(); },
            () -> new InputStreamReader(marked, "none"));

        Exception outer = new IOException("outer", new IllegalStateException("inner"));
        outer.addSuppressed(new Error(outer));
        outer.printStackTrace();
    }
}
