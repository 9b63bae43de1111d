package idioms;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Writes a list of objects to an object stream, and reads it back. */
public final class Serialization extends Idiom {
    private static final class Item implements Serializable {
        private static final long serialVersionUID = 1;

        final String name;
        final int count;

        Item(String name, int count) {
            this.name = name;
            this.count = count;
        }
    }

    public Serialization() {
        super(-1869436682);
    }

    @Override
    int work(int seed) throws Exception {
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            items.add(new Item(word(i), i * seed));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(items);
        }
        int sum = 0;
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            for (Object read : (List<?>) in.readObject()) {
                Item item = (Item) read;
                sum = mix(sum, item.name.length() + item.count);
            }
        }
        return sum;
    }
}
