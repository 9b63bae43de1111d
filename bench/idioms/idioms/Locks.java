package idioms;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Takes the locks of java.util.concurrent, with no other thread in the way. */
public final class Locks extends Idiom {
    private final Lock lock = new ReentrantLock();
    private final ReadWriteLock table = new ReentrantReadWriteLock();

    public Locks() {
        super(492663663);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 1000; i++) {
            lock.lock();
            try {
                sum = mix(sum, i);
            } finally {
                lock.unlock();
            }
            Lock side = i % 8 == 0 ? table.writeLock() : table.readLock();
            side.lock();
            try {
                sum ^= i;
            } finally {
                side.unlock();
            }
        }
        return sum;
    }
}
