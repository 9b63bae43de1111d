// library: jdk
import java.io.IOException;
import java.net.*;
import java.nio.ByteBuffer;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;

/** The channels and selectors of java.nio. Every socket is on loopback. */
public class Selecting {
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    public static void main(String[] args) throws Exception {
        try (ServerSocketChannel server = ServerSocketChannel.open().bind(ANY_PORT)) {
            selector(server);
            blocking(server);
        }
        pipes();
        datagrams();
        asynchronous();
    }

    static void show(String what, Callable<?> action) {
        try {
            System.out.println(what + ": " + action.call());
        } catch (Exception e) {
            System.out.println(what + ": " + (e instanceof ExecutionException ? e.getCause() : e));
        }
    }

    static ByteBuffer bytes(String text) {
        return ByteBuffer.wrap(text.getBytes());
    }

    static String text(ByteBuffer buffer) {
        return new String(buffer.array(), 0, buffer.position());
    }

    /** The thread is a virtual one where the release has them. */
    static Thread start(Runnable task) throws Exception {
        if (Runtime.version().feature() >= 21) return (Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
        Thread thread = new Thread(task);
        thread.start();
        return thread;
    }

    static int await(SelectableChannel channel, Selector selector, int operations) throws IOException {
        SelectionKey key = channel.register(selector, operations);
        while (selector.select() == 0) {}
        selector.selectedKeys().clear();
        key.interestOps(0);
        return key.readyOps();
    }

    static void selector(ServerSocketChannel server) throws Exception {
        try (Selector selector = Selector.open(); SocketChannel client = SocketChannel.open(); SocketChannel refused = SocketChannel.open()) {
            long start = System.nanoTime();
            show("time", () -> selector.select(30) + " " + (System.nanoTime() - start >= 29_000_000));
            show("woken before", () -> selector.wakeup().select());
            CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS).execute(selector::wakeup);
            show("woken during", selector::select);
            Thread.currentThread().interrupt();
            show("interrupted", () -> selector.select() + " " + Thread.interrupted());

            for (SelectableChannel channel : List.of(server, client, refused)) channel.configureBlocking(false);
            show("nobody", server::accept);
            if (!client.connect(server.getLocalAddress())) await(client, selector, SelectionKey.OP_CONNECT);
            show("connected", () -> client.finishConnect() + " " + await(server, selector, SelectionKey.OP_ACCEPT));
            // The port is this test's own, and nothing listens on it.
            show("refused", () -> refused.connect(client.getLocalAddress()) || await(refused, selector, SelectionKey.OP_CONNECT) > 0 && refused.finishConnect());
            try (SocketChannel peer = server.accept()) {
                peer.configureBlocking(false);
                show("nothing", () -> peer.read(ByteBuffer.allocate(1)));
                show("gathered", () -> client.write(new ByteBuffer[] {bytes("ab"), bytes(""), bytes("cde")}));
                SelectionKey reading = peer.register(selector, SelectionKey.OP_READ);
                show("stays ready", () -> selector.select(key -> {}) + " " + selector.selectNow(key -> {}));
                ByteBuffer[] parts = {ByteBuffer.allocate(3), ByteBuffer.allocate(9)};
                show("scattered", () -> peer.read(parts) + " " + text(parts[0]) + " " + text(parts[1]) + " " + selector.selectNow());

                long sent = 0;
                ByteBuffer block = ByteBuffer.allocateDirect(100_000);
                for (int count; (count = client.write(block.clear())) > 0 && sent < 1 << 28; ) sent += count;
                System.out.println("fills up: " + (sent < 1 << 26));
                while (sent > 0) {
                    await(peer, selector, SelectionKey.OP_READ);
                    sent -= peer.read(block.clear());
                }
                show("has room again", () -> await(client, selector, SelectionKey.OP_WRITE));
                client.shutdownOutput();
                show("end", () -> await(peer, selector, SelectionKey.OP_READ) + " " + peer.read(block.clear()));
                peer.close();
                show("cancelled", () -> reading.isValid() + " " + selector.selectNow() + " " + selector.keys().size());
            }
        }
        server.configureBlocking(true);
    }

    static void blocking(ServerSocketChannel server) throws Exception {
        try (SocketChannel client = SocketChannel.open(server.getLocalAddress()); SocketChannel peer = server.accept()) {
            // It is more than the system holds, so the write has to wait, and then to go on where it stopped.
            byte[] large = new byte[6_000_000];
            for (int i = 0; i < large.length; i += 509) large[i] = (byte) (i / 509);
            ByteBuffer received = ByteBuffer.allocateDirect(large.length);
            FutureTask<Boolean> reader = new FutureTask<>(() -> {
                while (received.hasRemaining()) peer.read(received);
                return received.flip().equals(ByteBuffer.wrap(large));
            });
            start(reader);
            ByteBuffer[] halves = {ByteBuffer.wrap(large, 0, 1_000_001), ByteBuffer.wrap(large, 1_000_001, 4_999_999)};
            show("whole", () -> client.write(halves) + " " + reader.get());

            Path path = Files.writeString(Files.createTempFile("selecting", null), "from a file");
            try (FileChannel file = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                show("transfer", () -> file.transferTo(5, 6, client) + " " + file.transferFrom(peer, 0, 6) + " " + Files.readString(path));
            } finally {
                Files.delete(path);
            }

            FutureTask<Integer> interrupted = new FutureTask<>(() -> peer.read(ByteBuffer.allocate(1)));
            Thread thread = start(interrupted);
            Thread.sleep(30);
            thread.interrupt();
            show("interrupt", interrupted::get);
            show("closes", () -> peer.isOpen() + " " + client.read(ByteBuffer.allocate(1)));
        }
        FutureTask<?> accepting = new FutureTask<>(server::accept);
        new Thread(accepting).start();
        Thread.sleep(30);
        server.close();
        show("closed by another", () -> {
            try {
                return accepting.get();
            } catch (ExecutionException e) {
                return e.getCause() instanceof ClosedChannelException;
            }
        });
    }

    static void pipes() throws Exception {
        Pipe pipe = Pipe.open();
        FutureTask<Integer> writer = new FutureTask<>(() -> pipe.sink().write(ByteBuffer.allocate(200_000)));
        new Thread(writer).start();
        ByteBuffer buffer = ByteBuffer.allocate(200_000);
        while (buffer.hasRemaining()) pipe.source().read(buffer);
        show("pipe", writer::get);
        pipe.sink().configureBlocking(false);
        pipe.source().configureBlocking(false);
        show("empty", () -> pipe.source().read(buffer.clear()));
        show("capacity", () -> pipe.sink().write(buffer) + " " + pipe.sink().write(buffer));
        pipe.sink().close();
        show("drained", () -> pipe.source().read(buffer.clear()) + " " + pipe.source().read(buffer));
        Pipe broken = Pipe.open();
        broken.source().close();
        show("broken", () -> broken.sink().write(bytes("x")));
    }

    static void datagrams() throws Exception {
        try (Selector selector = Selector.open(); DatagramChannel a = DatagramChannel.open(StandardProtocolFamily.INET).bind(ANY_PORT);
                DatagramChannel b = DatagramChannel.open().bind(ANY_PORT)) {
            a.configureBlocking(false);
            ByteBuffer buffer = ByteBuffer.allocate(9);
            show("no datagram", () -> a.receive(buffer));
            b.connect(a.getLocalAddress()).write(new ByteBuffer[] {bytes("one "), bytes("piece")});
            await(a, selector, SelectionKey.OP_READ);
            show("datagram", () -> a.receive(buffer).equals(b.getLocalAddress()) + " " + text(buffer));
            a.send(bytes("reply"), b.getLocalAddress());
            ByteBuffer[] parts = {ByteBuffer.allocate(2), ByteBuffer.allocate(2)};
            show("reply", () -> b.read(parts) + " " + text(parts[0]) + " " + text(parts[1]));
        }
    }

    static void asynchronous() throws Exception {
        AsynchronousChannelGroup group = AsynchronousChannelGroup.withFixedThreadPool(2, Thread::new);
        try (var server = AsynchronousServerSocketChannel.open(group).bind(ANY_PORT); var client = AsynchronousSocketChannel.open(group)) {
            Future<AsynchronousSocketChannel> accepted = server.accept();
            client.connect(server.getLocalAddress()).get();
            AsynchronousSocketChannel peer = accepted.get();
            ByteBuffer buffer = ByteBuffer.allocate(9);
            Future<Integer> read = peer.read(buffer);
            show("asynchronous", () -> read.isDone() + " " + client.write(bytes("later")).get() + " " + read.get() + " " + text(buffer));
            show("refused", () -> AsynchronousSocketChannel.open(group).connect(client.getLocalAddress()).get());
            CompletableFuture<Object> outcome = new CompletableFuture<>();
            client.read(buffer, 20, TimeUnit.MILLISECONDS, null, new CompletionHandler<Integer, Object>() {
                public void completed(Integer count, Object unused) { outcome.complete(count); }
                public void failed(Throwable cause, Object unused) { outcome.complete(cause); }
            });
            show("timed", outcome::get);
            Future<Integer> pending = peer.read(buffer);
            peer.close();
            show("pending", pending::get);
        }
        group.shutdownNow();
        show("group", () -> group.awaitTermination(30, TimeUnit.SECONDS));
    }
}
