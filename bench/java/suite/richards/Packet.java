package suite.richards;

/** A message between tasks. It carries either a buffer of work or one character for a device. */
final class Packet {
    /** Null in a device packet. */
    final int[] buffer;
    int position;
    int character;
    Task sender;
    Packet next;

    Packet(int[] buffer) {
        this.buffer = buffer;
    }

    boolean isWork() {
        return buffer != null;
    }
}
