// library: jdk
import java.io.*;
import java.util.*;

/** java.io: streams, random access and File, with their failures. */
public class FileStreams {
    static File root;

    interface Action {
        Object run() throws Exception;
    }

    static void show(String what, Action action) {
        Object result;
        try {
            result = action.run();
        } catch (Exception e) {
            result = e;
        }
        System.out.println(what + ": " + String.valueOf(result).replace(root.getPath(), "~"));
    }

    public static void main(String[] args) throws Exception {
        root = File.createTempFile("streams", "").getCanonicalFile();
        System.out.println(root.isFile() + " " + root.delete() + " " + root.mkdir() + " " + root.mkdir());
        try {
            streams(new File(root, "a"));
            randomAccess(new File(root, "b"));
            names();
        } finally {
            remove(root);
        }
        System.out.println(root.exists());
    }

    static void remove(File file) {
        if (file.isDirectory()) for (File child : file.listFiles()) remove(child);
        file.delete();
    }

    static void streams(File file) throws Exception {
        show("missing", () -> new FileInputStream(file));
        show("directory", () -> new FileInputStream(root));
        show("write to directory", () -> new FileOutputStream(root));
        show("long name", () -> new FileOutputStream(new File(root, "n".repeat(300))));
        try (FileOutputStream out = new FileOutputStream(file)) {
            out.write(0x1ff);
            out.write("0123456789".getBytes(), 2, 6);
            out.getFD().sync();
            show("bounds", () -> { out.write(new byte[2], 1, 2); return null; });
            show("null", () -> { out.write(null, 0, 1); return null; });
        }
        try (FileOutputStream first = new FileOutputStream(file, true); FileOutputStream second = new FileOutputStream(file, true)) {
            first.write('x');
            second.write('y');
            first.write('z');
            show("append position", () -> first.getChannel().position());
        }
        show("through a file", () -> new FileInputStream(new File(file, "child")));
        FileInputStream in = new FileInputStream(file);
        show("read", () -> in.read() + " " + in.available() + " " + in.skip(3) + " " + in.skip(-1) + " " + in.read(new byte[0]));
        show("before the start", () -> in.skip(-100));
        show("rest", () -> new String(in.readAllBytes()));
        show("end", () -> in.read() + " " + in.read(new byte[4]) + " " + in.skip(9) + " " + in.available());
        show("wrong direction", () -> { new FileOutputStream(in.getFD()).write(1); return null; });
        in.close();
        in.close();
        show("closed", () -> in.getFD().valid());
        show("closed", in::read);
        show("closed", in::available);
        new FileOutputStream(file).close();
        show("truncated", file::length);
    }

    static void randomAccess(File file) throws Exception {
        show("missing", () -> new RandomAccessFile(file, "r"));
        try (RandomAccessFile data = new RandomAccessFile(file, "rwd")) {
            data.writeLong(0x0102030405060708L);
            data.seek(20);
            show("gap", () -> data.length() + " " + data.read());
            data.writeUTF("été");
            data.seek(4);
            show("back", () -> data.readLong() + " " + data.getFilePointer() + " " + data.length());
            data.setLength(6);
            show("shorter", () -> data.getFilePointer() + " " + data.length());
            data.setLength(9);
            show("longer", () -> data.getFilePointer() + " " + data.read());
            show("negative", () -> { data.setLength(-1); return null; });
            data.seek(5_000_000_000L);
            show("far", () -> data.getFilePointer() + " " + data.read());
        }
        try (RandomAccessFile data = new RandomAccessFile(file, "r")) {
            show("read only", () -> { data.write(1); return null; });
        }
    }

    static void names() throws Exception {
        File deep = new File(root, "x/y/z"), note = new File(deep, ".note");
        show("create", note::createNewFile);
        show("create", () -> deep.mkdirs() + " " + note.createNewFile() + " " + note.createNewFile() + " " + note.isHidden());
        show("list", () -> new TreeSet<>(Arrays.asList(root.list())) + " " + note.list());
        show("canonical", () -> new File(root, "x/./y/../gone/../also/gone/.").getCanonicalPath());
        show("canonical", () -> new File("/../" + root + "/x/..").getCanonicalPath());
        for (long time : new long[] {0, 1, 1_234_567_890_123L, 1_700_000_000_999L, 4_000_000_000_001L}) {
            show("time", () -> note.setLastModified(time) + " " + note.lastModified());
        }
        show("execute", () -> note.canExecute() + " " + note.setExecutable(true) + " " + note.canExecute());
        show("read only", () -> note.setReadOnly() + " " + note.canWrite() + " " + note.canRead());
        show("not empty", deep::delete);
        show("rename", () -> note.renameTo(new File(root, "moved")) + " " + note.renameTo(deep) + " " + deep.delete());
        show("gone", () -> note.length() + " " + note.lastModified() + " " + note.setReadOnly() + " " + note.getTotalSpace());
        show("space", () -> root.getTotalSpace() >= root.getFreeSpace() && root.getUsableSpace() > 0);
        show("empty name", () -> new File("").exists() + " " + new File("a\0b").exists());
    }
}
