// library: jdk
// options: -XX:MaxMetaspaceSize=8m
// quick: default@jdk
import java.io.*;
import java.lang.management.*;
import java.lang.ref.*;
import java.util.*;

/** Classes that fill the metaspace are collected if they can be, and are otherwise an error that can be caught. */
public class FullMetaspace extends ClassLoader {
    static byte[] file;

    /** An empty class with so many spare constants. */
    static byte[] bulkyFile(int constants) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(0xCAFEBABE);
        out.writeInt(52);
        out.writeShort(5 + constants);
        int index = 1;
        for (String name : new String[] {"Bulky", "java/lang/Object"}) {
            out.writeByte(1);
            out.writeUTF(name);
            out.writeByte(7);
            out.writeShort(index);
            index += 2;
        }
        byte[] integers = new byte[5 * constants];
        for (int i = 0; i < constants; i++) integers[5 * i] = 3;
        out.write(integers);
        for (int word : new int[] {0x21, 2, 4, 0, 0, 0, 0}) out.writeShort(word);
        return bytes.toByteArray();
    }

    static Class<?> define() { return new FullMetaspace().defineClass(null, file, 0, file.length); }

    public static void main(String[] args) throws Exception {
        if (args.length > 0) {
            file = bulkyFile(0);
            for (int left = Integer.parseInt(args[0]); left > 0; left--) define();
            return;
        }
        ClassLoadingMXBean bean = ManagementFactory.getClassLoadingMXBean();
        int tooMany = 80;
        file = bulkyFile(30000);
        List<Object> kept = new ArrayList<>();
        for (int i = 0; i < tooMany; i++) define();
        System.out.println("thrown away");
        for (int i = 0; i < tooMany; i++) kept.add(new SoftReference<>(define()));
        System.out.println("held softly");
        try {
            for (int i = 0; i < tooMany; i++) kept.add(define());
        } catch (OutOfMemoryError e) {
            kept.clear();
            System.out.println(e);
        }
        System.out.println(define());
        System.gc();
        long unloaded = bean.getUnloadedClassCount();
        System.out.println(unloaded > 2 * tooMany);
        System.out.println(bean.getLoadedClassCount() + unloaded - bean.getTotalLoadedClassCount() <= 0);
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getName().equals("Metaspace")) System.out.println(pool.getUsage().getMax());
        }
    }
}
