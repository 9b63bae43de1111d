package suite.richards;

/** A task of the simulated system. Each step returns the task that the dispatcher should look at next. */
abstract class Task {
    final Kernel kernel;
    final PacketQueue inbox = new PacketQueue();
    int priority;
    /** The task of the next lower priority. */
    Task lower;
    private boolean waiting;
    private boolean held;

    Task(Kernel kernel) {
        this.kernel = kernel;
    }

    /** The packet is null when the inbox is empty. */
    abstract Task step(Packet packet);

    boolean isRunnable() {
        return !held && !(waiting && inbox.isEmpty());
    }

    Task dispatch() {
        waiting = false;
        return step(inbox.take());
    }

    Task awaitPacket() {
        waiting = true;
        return this;
    }

    Task hold() {
        held = true;
        kernel.record(priority);
        return lower;
    }

    Task release(Task other) {
        other.held = false;
        return moreUrgent(other);
    }

    Task send(Packet packet, Task receiver) {
        packet.sender = this;
        receiver.inbox.add(packet);
        kernel.record(receiver.priority);
        return moreUrgent(receiver);
    }

    private Task moreUrgent(Task other) {
        return other.priority > priority ? other : this;
    }
}
