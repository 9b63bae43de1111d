// library: jdk
import java.io.*;
import java.util.*;

/** Object streams write HotSpot's bytes, computed version ids included. */
public class Serialisation {
    static class Base {
        int notSaved = 7;
    }

    static class Node extends Base implements Serializable {
        static final Object WITH_INITIALISER = new Object();
        final double[] weights = {1.5, -0.0};
        transient int cache = 3;
        Node next;
        Object payload;
    }

    static class Leaf extends Node {
        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeFloat(2.5f);
        }

        private void readObject(ObjectInputStream in) throws IOException {
            cache = (int) in.readFloat();
        }
    }

    record Point(int x, String name) implements Serializable {}

    public static void main(String[] args) throws Exception {
        Node node = new Node();
        node.notSaved = 8;
        node.next = new Leaf();
        node.next.next = node;
        node.payload = new TreeMap<>(Map.of("point", new Point(1, "p"), "state", Thread.State.NEW, "list", List.of(1L, 'c')));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(node);
        }
        System.out.println(bytes.size() + " " + Arrays.hashCode(bytes.toByteArray()));
        System.out.println(ObjectStreamClass.lookup(Node.class) + " " + ObjectStreamClass.lookup(Leaf.class));
        Node copy = (Node) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        System.out.println(copy.notSaved + " " + copy.cache + " " + copy.next.cache + " " + (copy.next.next == copy));
        System.out.println(Arrays.toString(copy.weights) + " " + copy.payload);
        try {
            new ObjectOutputStream(bytes).writeObject(new Base());
        } catch (NotSerializableException e) {
            System.out.println(e);
        }
    }
}
