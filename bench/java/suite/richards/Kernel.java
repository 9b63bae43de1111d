package suite.richards;

/** A worker fills buffers, two handlers feed them to two devices, and the idle task plays the devices' interrupts. */
public final class Kernel {
    private static final int BUFFER_SIZE = 4;

    private Task highest;
    private int trace;

    public Kernel(int seed, int interrupts) {
        Task firstDevice = new Device(this);
        Task secondDevice = new Device(this);
        Task firstHandler = new Handler(this, firstDevice);
        Task secondHandler = new Handler(this, secondDevice);
        Task worker = new Worker(this, firstHandler, secondHandler);
        install(new Idle(this, firstDevice, secondDevice, seed, interrupts));
        install(worker);
        install(firstHandler);
        install(secondHandler);
        install(firstDevice);
        install(secondDevice);
        for (int i = 0; i < 2; i++) {
            worker.inbox.add(new Packet(new int[BUFFER_SIZE]));
        }
        for (int i = 0; i < 3; i++) {
            firstHandler.inbox.add(new Packet(null));
            secondHandler.inbox.add(new Packet(null));
        }
    }

    /** Dispatches until no task can run, and returns a checksum of every event in order. */
    public int run() {
        Task task = highest;
        while (task != null) {
            task = task.isRunnable() ? task.dispatch() : task.lower;
        }
        return trace;
    }

    void record(int event) {
        trace = trace * 31 + event;
    }

    private void install(Task task) {
        task.priority = highest == null ? 0 : highest.priority + 1;
        task.lower = highest;
        highest = task;
    }

    private static final class Idle extends Task {
        private final Task first;
        private final Task second;
        private int noise;
        private int remaining;

        Idle(Kernel kernel, Task first, Task second, int seed, int interrupts) {
            super(kernel);
            this.first = first;
            this.second = second;
            noise = seed;
            remaining = interrupts;
        }

        @Override
        Task step(Packet packet) {
            if (remaining-- == 0) {
                return hold();
            }
            noise = noise * 69069 + 1;
            return release(noise < 0 ? first : second);
        }
    }

    private static final class Worker extends Task {
        private Task next;
        private Task other;
        private int letter;

        Worker(Kernel kernel, Task next, Task other) {
            super(kernel);
            this.next = next;
            this.other = other;
        }

        @Override
        Task step(Packet packet) {
            if (packet == null) {
                return awaitPacket();
            }
            for (int i = 0; i < packet.buffer.length; i++) {
                letter = letter == 25 ? 0 : letter + 1;
                packet.buffer[i] = 'A' + letter;
            }
            packet.position = 0;
            Task handler = next;
            next = other;
            other = handler;
            return send(packet, handler);
        }
    }

    private static final class Handler extends Task {
        private final Task device;
        private final PacketQueue buffers = new PacketQueue();
        private final PacketQueue carriers = new PacketQueue();

        Handler(Kernel kernel, Task device) {
            super(kernel);
            this.device = device;
        }

        @Override
        Task step(Packet packet) {
            if (packet != null) {
                (packet.isWork() ? buffers : carriers).add(packet);
            }
            Packet work = buffers.peek();
            if (work != null && work.position == work.buffer.length) {
                return send(buffers.take(), work.sender);
            }
            if (work != null && !carriers.isEmpty()) {
                Packet carrier = carriers.take();
                carrier.character = work.buffer[work.position++];
                return send(carrier, device);
            }
            return inbox.isEmpty() ? awaitPacket() : this;
        }
    }

    private static final class Device extends Task {
        private Packet inProgress;

        Device(Kernel kernel) {
            super(kernel);
        }

        @Override
        Task dispatch() {
            if (inProgress == null) {
                return super.dispatch();
            }
            Packet finished = inProgress;
            inProgress = null;
            kernel.record(finished.character);
            return send(finished, finished.sender);
        }

        @Override
        Task step(Packet packet) {
            if (packet == null) {
                return awaitPacket();
            }
            inProgress = packet;
            return hold();
        }
    }
}
