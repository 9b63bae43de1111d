package suite.richards;

/** A first-in, first-out queue, linked through its packets. */
final class PacketQueue {
    private Packet head;

    boolean isEmpty() {
        return head == null;
    }

    Packet peek() {
        return head;
    }

    void add(Packet packet) {
        packet.next = null;
        if (head == null) {
            head = packet;
            return;
        }
        Packet last = head;
        while (last.next != null) {
            last = last.next;
        }
        last.next = packet;
    }

    Packet take() {
        Packet packet = head;
        if (packet != null) {
            head = packet.next;
        }
        return packet;
    }
}
